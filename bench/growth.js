import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { tool, withFolder } from '../test/project.js';
import { longList } from '../test/types/long-list.js';
import { cases, opening } from './growth-cases.js';
import { duration, median, printTable } from './report.js';

const script = fileURLToPath(new URL('growth-cases.js', import.meta.url));
const counter = fileURLToPath(new URL('growth-steps.js', import.meta.url));

const sizes = [1000, 10_000, 100_000];

/** The steps for each item, at each size. The optimiser is off, since it stops counting what it inlines. */
function stepsEach(name) {
  const stepsAt = (size) => Number(execFileSync(process.execPath, ['--no-opt', counter, size, name]));
  return sizes.map((size) => Math.round(stepsAt(size) / (name === opening ? 1000 : size)));
}

function rowFor(name, flags = []) {
  const runAt = (size) => JSON.parse(execFileSync(process.execPath, ['--expose-gc', ...flags, script, name, size]));
  const runs = [0, 1, 2].map(() => sizes.map(runAt));
  const perSize = (key) => sizes.map((_, index) => median(runs.map((run) => run[index][key])));
  const bytesEach = perSize('memory').map((bytes, index) => Math.round(bytes / sizes[index]));
  const listed = (figures) => (figures[0] ? figures.join(', ') : '');
  return [name, ...perSize('time').map(duration), listed(stepsEach(name)), listed(bytesEach)];
}

/** A case's row. Opening scopes gets a second, without V8's habit of allocating straight into the old heap. */
function rowsFor(name) {
  if (name !== opening) return [rowFor(name)];
  return [rowFor(name), rowFor(name, ['--no-allocation-site-pretenuring']).with(0, 'The same, with pretenuring off')];
}

/** The time that tsc takes on a list of this many registrations. */
const typeCheck = (size) =>
  withFolder(longList(size), (folder) => {
    const began = performance.now();
    tool('tsc', '--project', folder);
    return duration((performance.now() - began) * 1e6);
  });

export async function measureGrowth() {
  const times = sizes.map((size) => size.toLocaleString('en-US'));
  const header = ['Case', ...times, 'Steps each', 'Bytes each, at the peak'];
  printTable('Growth', header, Object.keys(cases).flatMap(rowsFor));
  console.log(`\ntsc checks 1,000 registrations in ${await typeCheck(1000)}, and one in ${await typeCheck(1)}.`);
}
