// Counts the functions and blocks of Bough that one case of growth runs, by V8's coverage counters.
// Unlike a time, the count does not depend on the machine. It leaves out the work inside built-ins.
// Usage: node --no-opt growth-steps.js <case> <size>

import { Session } from 'node:inspector/promises';

const session = new Session();
session.connect();
await session.post('Profiler.enable');
await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });

/** The steps since the last call. */
async function takeSteps() {
  const { result } = await session.post('Profiler.takePreciseCoverage');
  return result
    .filter((script) => script.url.includes('/dist/lean/'))
    .flatMap((script) => script.functions.flatMap((each) => each.ranges))
    .reduce((sum, range) => sum + range.count, 0);
}

// Only code that loads after the counters start is counted block by block.
const { cases } = await import('./growth-cases.js');
const work = cases[process.argv[2]](Number(process.argv[3]));
await takeSteps();
await work(() => {});
console.log(await takeSteps());
