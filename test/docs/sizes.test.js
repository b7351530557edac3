import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { tool } from '../project.js';

const sizes = JSON.parse(tool('size-limit', '--config', 'scripts/size-limit.config.js', '--json'));
const bytes = (count) => count.toLocaleString('en-US');

/** The page with its size table rewritten, which running the tests with --update saves. */
function withSizes(page, entries) {
  const text = readFileSync(page, 'utf8');
  const rows = entries.map(({ name, size }) => {
    // gzip's output differs a little between versions of Node, so a figure within 0.5% stands.
    const stated = Number(text.split(`| ${name} | `)[1]?.split(' ')[0].replace(',', ''));
    const shown = Math.abs(stated - size) <= size * 0.005 ? stated : size;
    return `| ${name} | ${bytes(shown)} |\n`;
  });
  return text.replace(/(\| Bundle, minified.*\n.*\n)(\|.*\n)+/, `$1${rows.join('')}`);
}

it.each([
  ['README.md', sizes.slice(0, 4)],
  ['docs/size-and-speed.md', sizes],
])('%s gives the sizes of this build', async (page, entries) => {
  const expected = withSizes(page, entries);
  expect(expected).toContain('| Typical app | ');
  await expect(expected).toMatchFileSnapshot(`../../${page}`);
});
