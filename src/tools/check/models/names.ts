// Which model stands for which package. A model is the check's own description of what a library's exports do.

import { posix } from 'node:path';

/** React uses Preact's model, because its exports do the same as those of `preact/compat`. */
const byPackage = new Map([
  ['bough-di', 'bough'],
  ['preact', 'preact'],
  ['react', 'preact'],
  ['react-dom', 'preact'],
  ['preact-iso', 'preact-iso'],
  ['preact-render-to-string', 'server'],
  ['@preact/signals', 'signals'],
  ['@preact/signals-core', 'signals'],
]);

/** Bough's entries that export the same names as another entry. */
const byEntry = new Map([
  ['preact', 'bough-preact'],
  ['preact-iso', 'bough-preact'],
  ['react', 'bough-react'],
  ['react-router', 'react-router'],
  ['tanstack-router', 'tanstack-router'],
]);

/** A package's subpaths share one model, except for the server renderers and the entries above. */
export const modelFor = (packageName: string, specifier: string): string | undefined => {
  const model = byPackage.get(packageName);
  if (model === 'bough') return byEntry.get(posix.basename(specifier, '.js')) ?? model;
  if (/\/jsx(-dev)?-runtime$/.test(specifier)) return 'preact';
  return model && /\/(server|static|prerender)\b/.test(specifier) ? 'server' : model;
};
