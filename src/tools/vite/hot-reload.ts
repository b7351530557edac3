// Prefresh takes any exported class for a component, and lets its module accept its own updates. The modules that
// import it then keep the old class. This has such an update go on to them, and keeps an edit to a page from doing so.

import type { DevEnvironment, EnvironmentModuleNode } from 'vite';
import { makesFileRoute } from '../check/models/tanstack-router.js';
import type { File } from '../check/read/files.js';
import { calleeName, nameOf } from '../check/read/syntax.js';
import { isServiceEdit, otherExports } from './module-exports.js';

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

const editEvent = 'bough:edit';

/** Counts the edits in the page, where `checks/hot-reload.ts` reads them. Several modules listen, so each edit has an id. */
const editListener = `
;import.meta.hot?.on(${JSON.stringify(editEvent)}, ({ id, isServiceEdit }) => {
  const edits = (globalThis.__BOUGH_EDITS__ ??= { all: 0, services: 0 });
  if (edits.all !== id && isServiceEdit) edits.services++;
  edits.all = id;
});
`;

/** Tells the page of each edit once, before the update arrives. */
export class EditAnnouncer {
  readonly #hot: DevEnvironment['hot'];
  /** The last text of each module that the page has been told of. */
  readonly #announced = new Map<string, string>();

  constructor(hot: DevEnvironment['hot']) {
    this.#hot = hot;
  }

  /** For a script. `before` is the module as it was last served, if it was. */
  noteScript(before: File | undefined, now: File): void {
    if (!before || (this.#announced.get(now.id) ?? before.code) === now.code) return;
    this.#announced.set(now.id, now.code);
    this.announce(isServiceEdit(before, now));
  }

  announce(isServiceEdit: boolean): void {
    this.#hot.send(editEvent, { id: performance.now(), isServiceEdit });
  }
}

/** Added after an edit to a page alone. It has Fast Refresh overlook the exports that the edit has not changed. */
const overlooking = (id: string, names: readonly string[]): string => `
;{ const others = globalThis.__getReactRefreshIgnoredExports;
globalThis.__getReactRefreshIgnoredExports = (module) =>
  [...(others?.(module) ?? []), ...(module.id === ${JSON.stringify(id)} ? ${JSON.stringify(names)} : [])]; }
`;

/** What the dev server adds to the end of a module. */
export const additionsTo = (file: File, isPageEdit: boolean): string => {
  // Only modules that render get the listener, since `import.meta.hot` would bring Vite's client into workers and worklets.
  const opensScopes = /\b(ServiceScope|scopedRouter)\b/.test(file.code);
  return (isPageEdit ? overlooking(file.id, otherExports(file) ?? []) : '') + (opensScopes ? editListener : '');
};
