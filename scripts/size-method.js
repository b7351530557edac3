import { readFileSync } from 'node:fs';

/** How every size in this project is measured: these esbuild options, then gzip at level 9. */
export const sizeOptions = {
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  conditions: ['production'],
  external: ['preact', 'preact-iso', '@preact/signals', 'react', 'react-router', '@tanstack/react-router'],
};

/** The source of an entry of size-limit.json. */
export const sourceOf = ({ path, import: imports }) =>
  path
    ? readFileSync(new URL(`../${path}`, import.meta.url), 'utf8')
    : Object.entries(imports)
        .map(([file, names]) => `export ${names} from './${file}';`)
        .join('\n');
