/** How every size in this project is measured: these esbuild options, then gzip at level 9. */
export const sizeOptions = {
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  conditions: ['production'],
  external: ['preact', 'preact-iso', '@preact/signals'],
};
