import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { node, tool } from '../project.js';

const bundles = JSON.parse(tool('size-limit', '--config', 'scripts/size-limit.config.js', '--json'));
const apps = JSON.parse(node('scripts/app-sizes.js'));

const trimmedBudgets = { preact: 2530, react: 2800, typical: 4340, full: 5150, 'react-router': 8010, tanstack: 7390 };
const appRows = [
  ['Shop, React Router', ...apps['react-router']],
  ['Shop, TanStack Router', ...apps.tanstack],
  ['Routes and settings, Preact', ...apps.typical],
  ['Routes and async services, Preact', ...apps.full],
  ['Scopes and hook, Preact', ...apps.preact],
  ['Scopes and hook, React', ...apps.react],
];

const table = /(\|.*minified and gzipped.*\n.*\n)(\|.*\n)+/;

/** The page with its table of bytes rewritten, which running the tests with --update saves. */
function withSizes(page, rows) {
  const text = readFileSync(page, 'utf8');
  const lines = rows.map(([name, ...sizes]) => {
    const stated =
      text
        .split(`| ${name} | `)[1]
        ?.split('\n')[0]
        .match(/[\d,]+/g) ?? [];
    // gzip's output differs a little between versions of Node, so a figure within 0.5% stands.
    const shown = sizes.map((size, index) =>
      Math.abs(stated[index]?.replace(',', '') - size) <= size * 0.005 ? stated[index] : size.toLocaleString('en-US'),
    );
    return `| ${name} | ${shown.join(' | ')} |\n`;
  });
  expect(text, `${page} needs a table whose heading says "minified and gzipped"`).toMatch(table);
  return text.replace(table, `$1${lines.join('')}`);
}

it.each([
  ['README.md', appRows],
  ['docs/size-and-speed.md', appRows],
  ['bench/README.md', bundles.map(({ name, size }) => [name, size])],
])('%s gives the sizes of this build', async (page, rows) => {
  await expect(withSizes(page, rows)).toMatchFileSnapshot(`../../${page}`);
});

it.each(Object.entries(trimmedBudgets))('trimmed, the %s app is within %i bytes', (app, budget) =>
  expect(apps[app][1]).toBeLessThanOrEqual(budget),
);
