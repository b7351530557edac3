// Measures the time and memory of one case of growth at one size, in a process of its own.
// Usage: node --expose-gc growth-time.js <case> <size>

import { cases } from './growth-cases.js';
import { median } from './report.js';

const work = cases[process.argv[2]](Number(process.argv[3]));
const once = () => {
  const began = performance.now();
  work(() => {});
  return (performance.now() - began) * 1e6;
};
for (let spent = 0; spent < 3e8; ) spent += once();
const time = median(Array.from({ length: 7 }, once));
const heap = () => {
  gc();
  return process.memoryUsage().heapUsed;
};
const memory = median(
  Array.from({ length: 3 }, () => {
    const before = heap();
    let peak = before;
    work(() => (peak = heap()));
    return peak - before;
  }),
);
console.log(JSON.stringify({ time, memory }));
