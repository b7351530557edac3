// Measures the time and memory of one case of growth at one size, in a process of its own.
// Usage: node --expose-gc growth-time.js <case> <size>

import { cases } from './growth-cases.js';
import { median } from './report.js';

const work = cases[process.argv[2]](Number(process.argv[3]));
/** The median of several runs, one after the other. */
async function medianOf(count, run) {
  const results = [];
  while (results.length < count) results.push(await run());
  return median(results);
}
const once = async () => {
  const began = performance.now();
  await work(() => {});
  return (performance.now() - began) * 1e6;
};
for (let spent = 0; spent < 3e8; ) spent += await once();
const time = await medianOf(7, once);
const heap = () => {
  gc();
  return process.memoryUsage().heapUsed;
};
const memory = await medianOf(3, async () => {
  const before = heap();
  let peak = before;
  await work(() => (peak = heap()));
  return peak - before;
});
console.log(JSON.stringify({ time, memory }));
