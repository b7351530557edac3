import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { tool, withFolder } from '../test/project.js';
import { longList } from '../test/types/long-list.js';
import { cases } from './growth-cases.js';
import { duration, median, printTable } from './report.js';

const script = fileURLToPath(new URL('growth-cases.js', import.meta.url));

function rowFor(name) {
  const runs = [0, 1, 2, 3, 4].map(() =>
    [1000, 10_000].map((size) => JSON.parse(execFileSync(process.execPath, ['--expose-gc', script, name, size]))),
  );
  const [time, memory] = ['time', 'memory'].map((key) =>
    [0, 1].map((index) => median(runs.map((run) => run[index][key]))),
  );
  const ratio = ([small, large]) => `${(large / small).toFixed(1)}×`;
  return [
    name,
    ...time.map(duration),
    ratio(time),
    memory[0] ? `${memory.map((bytes) => Math.round(bytes / 1024)).join(' to ')} kB, ${ratio(memory)}` : '',
  ];
}

/** The time that tsc takes on a list of this many registrations. */
const typeCheck = (size) =>
  withFolder(longList(size), (folder) => {
    const began = performance.now();
    tool('tsc', '--project', folder);
    return duration((performance.now() - began) * 1e6);
  });

export async function measureGrowth() {
  printTable('Growth', ['Case', '1,000', '10,000', 'Time grows', 'Memory at the peak'], Object.keys(cases).map(rowFor));
  console.log(`\ntsc checks 1,000 registrations in ${await typeCheck(1000)}, and one in ${await typeCheck(1)}.`);
}
