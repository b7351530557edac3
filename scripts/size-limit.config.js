// Bundles each entry of size-limit.json by the project's method, and has size-limit weigh the files.
// Its own bundling would leave out the names of an import set and deduct an empty bundle's size.

import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { sizeOptions, sourceOf } from './size-method.js';

const root = fileURLToPath(new URL('..', import.meta.url));

export default JSON.parse(readFileSync(`${root}/size-limit.json`, 'utf8')).map((budget, index) => {
  const outfile = `${root}/node_modules/.cache/sizes/${index}.js`;
  buildSync({ ...sizeOptions, stdin: { contents: sourceOf(budget), resolveDir: root }, outfile });
  return {
    name: budget.name,
    limit: budget.limit,
    path: outfile,
    gzip: budget.gzip,
    disablePlugins: ['@size-limit/esbuild'],
  };
});
