// Searches for the private names that gzip best, and writes them to mangle.json. Run it after a change to the core.
// Usage: npm run build && node scripts/tune-names.js [seconds]

import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { buildSync, transformSync } from 'esbuild';
import { sizeOptions, sourceOf } from './size-method.js';

const seconds = Number(process.argv[2] ?? 60);
const letters = [...'etsornipadhlcfumgybwvkxSEODMPTACIRGN_$BFHJKLQUVWXYZjqz'];
const built = JSON.parse(readFileSync('node_modules/.cache/short-names.json', 'utf8'));
const privateOf = Object.fromEntries(Object.entries(built).map(([name, short]) => [short, name]));

/** The two headline bundles and that of async services, with their private names restored. */
const bundles = JSON.parse(readFileSync('size-limit.json', 'utf8'))
  .filter(({ name }, index) => index < 2 || name.includes('getAsync'))
  .map((budget) => {
    const stdin = { contents: sourceOf(budget), resolveDir: '.' };
    const [{ text }] = buildSync({ ...sizeOptions, stdin, write: false }).outputFiles;
    const mangleProps = new RegExp(`^(${Object.keys(privateOf).join('|').replaceAll('$', '\\$')})$`);
    return transformSync(text, { mangleProps, mangleCache: { ...privateOf }, minifyWhitespace: true }).code;
  });
const used = Object.keys(built).filter((name) => bundles.some((code) => new RegExp(`\\b${name}\\b`).test(code)));

/** The small app counts ten times over. */
function costOf(order) {
  const mangleCache = Object.fromEntries(used.map((name, index) => [name, order[index]]));
  return bundles.reduce((sum, code, index) => {
    const named = code.replace(/\b_[a-z]\w*/g, (name) => mangleCache[name] ?? name);
    const minified = named.replace(/([{,])(\w):\2(?=[,}])/g, '$1$2');
    return sum + gzipSync(minified, { level: 9 }).length * (index ? 1 : 10);
  }, 0);
}

const kept = used.map((name) => (letters.includes(built[name]) ? built[name] : undefined));
const spare = letters.filter((letter) => !kept.includes(letter));
let order = [...kept.map((letter) => letter ?? spare.shift()), ...spare];
let cost = costOf(order);
let best = { order, cost };
for (const end = Date.now() + seconds * 1000; Date.now() < end; ) {
  const next = [...order];
  const [one, other] = [used.length, order.length].map((count) => Math.floor(Math.random() * count));
  [next[one], next[other]] = [next[other], next[one]];
  const nextCost = costOf(next);
  // Early on, a slightly worse order is taken too, to get out of a dip.
  if (nextCost <= cost + (Math.random() * 5 * (end - Date.now())) / (seconds * 1000)) [order, cost] = [next, nextCost];
  if (cost < best.cost) best = { order, cost };
}
const names = used.map((name, index) => [name, best.order[index]]).sort();
writeFileSync('mangle.json', `${JSON.stringify(Object.fromEntries(names), null, 2)}\n`);
