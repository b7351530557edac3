// Runs every container on the workloads, each in a process of its own, in interleaved rounds.

import { launchChromium } from '../scripts/chromium.js';
import { bundle } from './bundle.js';
import { chromiumHost, nodeHost } from './hosts.js';
import { duration, median, printTable, withRange } from './report.js';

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

/** Takes turns, starting each time with another container, so that none always follows the same one. */
async function interleave(turns, action) {
  for (let turn = 0; turn < turns; turn++) {
    for (const index of names.keys()) await action(names[(index + turn) % names.length]);
  }
}

/** One run. Returns each container's times, and Bough's ratios to them. */
async function runOnce(rounds, startHost) {
  const files = Object.fromEntries(await Promise.all(names.map(async (name) => [name, await bundle(name)])));
  const samples = Object.fromEntries(names.map((name) => [name, Object.fromEntries(keys.map((key) => [key, []]))]));
  const sample = async (name, host, key) => samples[name][key].push(await host.measure(key));

  await interleave(5 * rounds, async (name) => {
    const host = await startHost(files[name]);
    await sample(name, host, 'cold');
    await host.close();
  });
  // A shared machine's speed drifts within seconds, so the processes take turns at every batch.
  for (let round = 0; round < rounds; round++) {
    const hosts = {};
    for (const name of names) hosts[name] = await startHost(files[name]);
    for (const key of keys.slice(1)) await interleave(27, (name) => sample(name, hosts[name], key));
    for (const name of names) await hosts[name].close();
  }

  const timeOf = (name, key) => median(samples[name][key]);
  // Samples of one turn ran within moments of each other, so a ratio is the median of their ratios.
  const ratio = (key, name) => median(samples.bough[key].map((time, turn) => time / samples[name][key][turn]));
  return {
    times: Object.fromEntries(names.map((name) => [name, keys.map((key) => timeOf(name, key))])),
    means: Object.fromEntries(names.map((name) => [name, geometricMean(keys.map((key) => ratio(key, name)))])),
    toBest: keys.map((key) => Math.max(...peers.map((name) => ratio(key, name)))),
  };
}

/** Prints the median of three runs, judged by Bough's ratio to the peer that does best, and the range of all three. */
async function compare(title, rounds, startHost) {
  const runs = [];
  while (runs.length < 3) runs.push(await runOnce(rounds, startHost));
  const worstMean = ({ means }) => Math.max(...peers.map((name) => means[name]));
  const middle = runs.toSorted((first, second) => worstMean(first) - worstMean(second))[1];
  const ratio = (pick) => withRange(pick(middle), runs.map(pick));
  printTable(
    `${title}, the median of three runs of ${rounds} rounds`,
    ['Container', ...Object.values(workloads), 'Bough ÷ this, geometric mean'],
    [
      ...names.map((name) => [
        name,
        ...middle.times[name].map(duration),
        name === 'bough' ? '' : ratio(({ means }) => means[name]),
      ]),
      ['Bough ÷ the best peer', ...keys.map((_, index) => ratio(({ toBest }) => toBest[index])), ''],
    ],
  );
}

export const compareInNode = (rounds) => compare(`Node ${process.version}`, rounds, nodeHost);

export async function compareInChromium(rounds) {
  const browser = await launchChromium();
  try {
    await compare(`Chromium ${browser.version()}`, rounds, (file) => chromiumHost(browser, file));
  } finally {
    await browser.close();
  }
}
