// Which model stands for which package.

/** React's exports mean what those of `preact/compat` do. */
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

/** A package's subpaths share one model, but for the servers and for Bough's router entries, whose exports have one name. */
export const modelFor = (packageName: string, specifier: string): string | undefined => {
  const model = byPackage.get(packageName);
  if (model === 'bough') return /\/(react-router|tanstack-router)(\.js)?$/.exec(specifier)?.[1] ?? model;
  if (/\/jsx(-dev)?-runtime$/.test(specifier)) return 'preact';
  return model && /\/(server|static|prerender)\b/.test(specifier) ? 'server' : model;
};
