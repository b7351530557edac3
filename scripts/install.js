// Installs a folder's locked dependencies unless they are there, so that a fresh clone needs no other step.
// Usage: node scripts/install.js [folder]

import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = process.argv[2] ?? '.';
const read = (...path) => {
  const file = join(folder, ...path);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
};

const { dependencies, devDependencies } = read('package.json');
const locked = read('package-lock.json').packages;
const isInstalled = (name) =>
  read('node_modules', name, 'package.json')?.version === locked[`node_modules/${name}`].version;

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  // Output goes to stderr, because `npm pack --json` runs this too and its stdout is parsed.
  execSync('npm ci --include=dev --ignore-scripts --no-dry-run --no-json', { cwd: folder, stdio: ['ignore', 2, 2] });
}
