// Prefresh takes any exported class for a component, and lets its module accept its own updates. The modules that
// import it then keep the old class. This has such an update go on to them, and keeps an edit to a page from doing so.

import type { EnvironmentModuleNode } from 'vite';
import { makesFileRoute } from '../../analysis/models/tanstack-router.js';
import type { File } from '../../analysis/read/files.js';
import { calleeName, nameOf } from '../../analysis/read/syntax.js';
import { mayHoldServices, otherExports } from './module-exports.js';

/** Whether a module calls this method of `import.meta.hot`. */
export const callsHot = (file: File | undefined, name: string): boolean =>
  !!file?.calls.some(({ callee }) => /\bhot\??\.(\w+)$/.exec(file.code.slice(callee.start, callee.end))?.[1] === name);

/** Whether a module may take one of these names from another. */
const mayImport = (file: File | undefined, names: readonly string[]): boolean =>
  !file ||
  file.dynamicImports.length + file.globs.length > 0 ||
  file.program.body.some(
    (node) =>
      'source' in node &&
      node.source &&
      (node.type !== 'ImportDeclaration' ||
        node.specifiers.some((each) => each.type !== 'ImportSpecifier' || names.includes(nameOf(each.imported)))),
  );

/**
 * Stops the modules on the way up from an edit from accepting it, unless only their components are imported, or they
 * or a router's plugin do so by hand. Gives the modules that will run again.
 */
export const passOn = (
  edited: readonly EnvironmentModuleNode[],
  read: (id: string) => File | undefined,
): EnvironmentModuleNode[] => {
  const reached = new Set(edited);
  for (const module of reached) {
    const file = module.isSelfAccepting && module.file ? read(module.file) : undefined;
    if (file && !callsHot(file, 'accept') && !file.calls.some((call) => makesFileRoute(calleeName(call)))) {
      const others = otherExports(file);
      const isTaken = (names: string[]): boolean =>
        [...module.importers].some((each) => mayImport(read(each.file ?? ''), names));
      if (!others || (others.length && isTaken(others))) module.isSelfAccepting = false;
    }
    if (module.isSelfAccepting) continue;
    for (const importer of module.importers) if (!importer.acceptedHmrDeps.has(module)) reached.add(importer);
  }
  return [...reached];
};

/**
 * Added to a module that holds more than components. It tells `<ServiceScope>` that the module has run again.
 * It does without `import.meta.hot`, which would bring Vite's client into workers and worklets.
 */
const editCounter = (id: string): string => `
;if ((globalThis.__BOUGH_RUN__ ??= new Set()).has(${JSON.stringify(id)})) globalThis.__BOUGH_EDITS__ = (globalThis.__BOUGH_EDITS__ ?? 0) + 1;
else globalThis.__BOUGH_RUN__.add(${JSON.stringify(id)});
`;

/** The event by which the server tells of an edit, and of whether its file has components. */
export const updateEvent = 'bough:update';

/** Added to a module that makes a router. Its scopes are kept or renewed by these counts. */
const updateCounter = `
;import.meta.hot?.on(${JSON.stringify(updateEvent)}, ({ id, hasComponents }) => {
  const counts = (globalThis.__BOUGH_UPDATES__ ??= { all: 0, services: 0 });
  if (counts.all !== id && !hasComponents) counts.services++;
  counts.all = id;
});
`;

/** Added after an edit to a page alone. It has Fast Refresh overlook the exports that the edit has not changed. */
const overlooking = (id: string, names: readonly string[]): string => `
;{ const others = globalThis.__getReactRefreshIgnoredExports;
globalThis.__getReactRefreshIgnoredExports = (module) =>
  [...(others?.(module) ?? []), ...(module.id === ${JSON.stringify(id)} ? ${JSON.stringify(names)} : [])]; }
`;

/** What the dev server adds to the end of a module. */
export const additionsTo = (file: File, isPageEdit: boolean): string => {
  if (isPageEdit) return overlooking(file.id, otherExports(file) ?? []);
  const makesRouter = file.calls.some((call) => calleeName(call) === 'scopedRouter');
  return (mayHoldServices(file) ? editCounter(file.id) : '') + (makesRouter ? updateCounter : '');
};
