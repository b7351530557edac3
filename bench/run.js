// Usage: npm run bench -- [speed] [chromium] [preact-lists] [react-lists] [builds] [size] [bindings] [growth] [--rounds=N]. With no part named, it runs them all.

import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { compareBindings } from './bindings.js';
import { measureBuilds } from './builds.js';
import { measureGrowth } from './growth.js';
import { compareLists } from './lists.js';
import { printTable } from './report.js';
import { compareSizes } from './sizes.js';
import { compareInChromium, compareInNode } from './speed.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '2' } },
});
const rounds = Number(values.rounds);
const parts = {
  size: () => printTable('The small app, minified and gzipped', ['Container', 'Bytes'], compareSizes()),
  bindings: compareBindings,
  speed: () => compareInNode(rounds),
  chromium: () => compareInChromium(rounds),
  'preact-lists': () => compareLists('Preact'),
  'react-lists': () => compareLists('React'),
  builds: measureBuilds,
  growth: measureGrowth,
};

if (positionals.some((name) => !Object.hasOwn(parts, name)) || !(rounds >= 1)) {
  console.error(`Usage: npm run bench -- [${Object.keys(parts).join('] [')}] [--rounds=N]`);
  process.exit(2);
}
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of positionals.length ? positionals : Object.keys(parts)) await parts[name]();
