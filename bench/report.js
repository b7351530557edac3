export const median = (numbers) => numbers.toSorted((first, second) => first - second)[numbers.length >> 1];

/** Three significant digits, in a unit that suits. */
export function duration(nanoseconds) {
  const [unit, size] = [
    ['s', 1e9],
    ['ms', 1e6],
    ['µs', 1e3],
  ].find((each) => nanoseconds >= each[1]) ?? ['ns', 1];
  return `${Number((nanoseconds / size).toPrecision(3))} ${unit}`;
}

/** Prints a Markdown table, ready for the docs. */
export function printTable(title, header, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log(['', title, '', line(header), `|${'---|'.repeat(header.length)}`, ...rows.map(line)].join('\n'));
}

/** A ratio, and the range of the runs that it was chosen from. */
export const withRange = (ratio, all) =>
  `${ratio.toFixed(2)} (${Math.min(...all).toFixed(2)}–${Math.max(...all).toFixed(2)})`;
