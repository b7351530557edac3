// Compares lists that use Bough's hooks with the same lists on plain context, in Chromium.

import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { launchChromium } from '../scripts/chromium.js';
import { chromiumHost } from './hosts.js';
import { duration, median, printTable, withRange } from './report.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const titles = {
  singletons: 'Three singletons in each row',
  scopes: 'A scope and a store in each row',
  live: 'A `live` value in each row',
};

/** One run of one list. Each way has a page of its own, and they take turns. */
async function runOnce(browser, file, list, count) {
  const ways = ['bough', 'plain'];
  const hosts = [await chromiumHost(browser, file), await chromiumHost(browser, file)];
  const sample = (kind, index) => hosts[index].measure([kind, `${list} ${ways[index]}`, count]);
  const turns = [];
  for (let turn = 0; turn < (count > 1000 ? 15 : 50); turn++) {
    const times = [];
    for (const index of turn % 2 ? [0, 1] : [1, 0]) times[index] = await sample('time', index);
    turns.push(times);
  }
  const warm = turns.slice(turns.length / 5);
  const bytes = [await sample('memory', 0), await sample('memory', 1)];
  for (const host of hosts) await host.close();
  return {
    ratio: median(warm.map(([bough, plain]) => bough / plain)),
    times: ways.map((_, index) => duration((median(warm.map((times) => times[index])) * 1e6) / count)),
    bytes: bytes.map((total) => Math.round(total / count).toLocaleString('en-US')),
  };
}

async function bundleFor(framework) {
  const outfile = path(`dist/lists-${framework}.js`);
  const alias = {
    framework: path(`frameworks/${framework}.js`),
    'bough-di': path('../dist/lean/index.js'),
    [`bough-di/${framework}`]: path(`../dist/lean/${framework}.js`),
  };
  await build({ entryPoints: [path('list-app.js')], bundle: true, minify: true, format: 'esm', alias, outfile });
  return outfile;
}

export async function compareLists(framework) {
  const file = await bundleFor(framework.toLowerCase());
  const browser = await launchChromium('', ['--enable-precise-memory-info']);
  const rows = [];
  try {
    for (const [list, title] of Object.entries(titles)) {
      for (const count of [1000, 10_000]) {
        const runs = [];
        while (runs.length < 3) runs.push(await runOnce(browser, file, list, count));
        const ratios = runs.map(({ ratio }) => ratio);
        const { ratio, times, bytes } = runs[ratios.indexOf(median(ratios))];
        rows.push([title, count.toLocaleString('en-US'), withRange(ratio, ratios), times.join(', '), bytes.join(', ')]);
      }
    }
  } finally {
    await browser.close();
  }
  const header = ['List', 'Rows', 'Bough ÷ context', 'Time a row: Bough, context', 'Bytes a row: Bough, context'];
  printTable(`Lists on ${framework} in Chromium, the median of three runs`, header, rows);
}
