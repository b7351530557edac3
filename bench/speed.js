// Runs every container on the workloads, each in a process of its own, in interleaved rounds.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { launchChromium } from '../scripts/chromium.js';
import { bundle } from './bundle.js';
import { duration, median, printTable } from './report.js';

const peers = ['ditox', 'inferdi', 'typed-inject', 'awilix', 'tsyringe', 'inversify'];
const references = ['inferdi-unchecked', 'by-hand'];
const names = ['bough', ...peers, ...references];
const workloads = {
  cold: 'First start',
  warm: 'Warm start',
  cached: 'Cached singleton',
  chain: 'Transient chain',
  visit: 'Route visit',
};
const keys = Object.keys(workloads);

const geometricMean = (numbers) =>
  Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);

async function compare(title, rounds, runOnce) {
  const files = Object.fromEntries(await Promise.all(names.map(async (name) => [name, await bundle(name)])));
  const results = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    // Each round starts with another container, so that none always follows the same one.
    for (const [index] of names.entries()) {
      const name = names[(index + round) % names.length];
      results[name].push(await runOnce(files[name]));
    }
  }

  const timeOf = (name, key) => median(results[name].map((result) => result[key]));
  const ratio = (key, name) => timeOf('bough', key) / timeOf(name, key);
  printTable(
    `${title}, ${rounds} rounds`,
    ['Container', ...Object.values(workloads), 'Bough ÷ this, geometric mean'],
    [
      ...names.map((name) => [
        name,
        ...keys.map((key) => duration(timeOf(name, key))),
        geometricMean(keys.map((key) => ratio(key, name))).toFixed(2),
      ]),
      [
        'Bough ÷ the best peer',
        ...keys.map((key) => Math.max(...peers.map((name) => ratio(key, name))).toFixed(2)),
        '',
      ],
    ],
  );
}

export const compareInNode = (rounds) =>
  compare(`Node ${process.version}`, rounds, (file) => {
    const script = `import { run } from '${pathToFileURL(file)}'; console.log(JSON.stringify(await run()));`;
    return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script]));
  });

export async function compareInChromium(rounds) {
  const browser = await launchChromium();
  // An isolated page gets a clock that is fine enough.
  const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
  try {
    await compare(`Chromium ${browser.version()}`, rounds, async (file) => {
      const page = await browser.newPage();
      await page.route('http://localhost/', (route) => route.fulfill({ headers, contentType: 'text/html', body: '' }));
      await page.route('http://localhost/bundle.js', (route) =>
        route.fulfill({ contentType: 'text/javascript', body: readFileSync(file) }),
      );
      await page.goto('http://localhost/');
      const result = await page.evaluate("import('/bundle.js').then(({ run }) => run())");
      await page.close();
      return result;
    });
  } finally {
    await browser.close();
  }
}
