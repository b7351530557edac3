import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { tool, withFolder } from '../test/project.js';
import { longList } from '../test/types/long-list.js';
import { cases, opening, scopesOpened } from './growth-cases.js';
import { duration, median, printTable } from './report.js';

const sizes = [1000, 10_000, 100_000];

/** What a script reports of one case at each size, in a process for each. */
function measure(script, name, flags) {
  const path = fileURLToPath(new URL(script, import.meta.url));
  return sizes.map((size) => JSON.parse(execFileSync(process.execPath, [...flags, path, name, size])));
}

/** The steps for each item, at each size. The optimiser is off, since it stops counting what it inlines. */
const stepsEach = (name) =>
  measure('growth-steps.js', name, ['--no-opt']).map((steps, index) =>
    Math.round(steps / (name === opening ? scopesOpened : sizes[index])),
  );

const listed = (figures) => (figures[0] ? figures.join(', ') : '');

function cellsFor(name, steps, flags = []) {
  const runs = [0, 1, 2].map(() => measure('growth-time.js', name, ['--expose-gc', ...flags]));
  const perSize = (key) => sizes.map((_, index) => median(runs.map((run) => run[index][key])));
  const bytesEach = perSize('memory').map((bytes, index) => Math.round(bytes / sizes[index]));
  return [...perSize('time').map(duration), listed(steps), listed(bytesEach)];
}

/** A case's row. Opening scopes gets a second, without V8's habit of allocating straight into the old heap. */
function rowsFor(name) {
  const steps = stepsEach(name);
  const row = [name, ...cellsFor(name, steps)];
  if (name !== opening) return [row];
  return [row, ['The same, with pretenuring off', ...cellsFor(name, steps, ['--no-allocation-site-pretenuring'])]];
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
