// The same small app on each container, bundled by the project's method and run to check it.

import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { sizeOptions } from '../scripts/size-method.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

function sizeOf(file) {
  const { text } = buildSync({ ...sizeOptions, entryPoints: [file], write: false }).outputFiles[0];
  const output = execFileSync(process.execPath, ['--input-type=module'], { input: text, encoding: 'utf8' });
  if (!output.includes("url: '/api'")) throw new Error(`${file} printed ${output}`);
  return gzipSync(text, { level: 9 }).length;
}

export function compareSizes() {
  const peers = readdirSync(path('apps')).map((file) => [file.replace('.js', ''), sizeOf(path(`apps/${file}`))]);
  return [['bough', sizeOf(path('../test/package/small-app.js'))], ...peers].sort(
    (first, second) => first[1] - second[1],
  );
}
