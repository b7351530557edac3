// Makes hot reload work with services. Prefresh treats any exported class as a component, and lets its module accept
// its own updates, so the modules that import it keep the old class. This file sends such an update on to those
// importers. An edit that changes only a page's components stays in its module.

import type { DevEnvironment, EnvironmentModuleNode } from 'vite';
import { makesFileRoute } from '../check/models/tanstack-router.js';
import type { File } from '../check/read/files.js';
import { calleeName, nameOf } from '../check/read/syntax.js';
import { isServiceEdit, otherExports } from './module-exports.js';

/** Whether a module calls this method of `import.meta.hot`. */
export const callsHot = (file: File | undefined, name: string): boolean =>
  !!file?.calls.some(({ callee }) => /\bhot\??\.(\w+)$/.exec(file.code.slice(callee.start, callee.end))?.[1] === name);

/** Whether a module may import one of these names from another. */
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
 * Sends an update on from the edited modules to their importers, and returns the modules that will run again. A module
 * may still accept the update if only its components are imported, or if it or a router's plugin calls `accept` by
 * hand.
 */
export const propagateUpdate = (
  edited: readonly EnvironmentModuleNode[],
  read: (id: string) => File | undefined,
): EnvironmentModuleNode[] => {
  const reached = new Set(edited);
  for (const module of reached) {
    const file = module.isSelfAccepting && module.file ? read(module.file) : undefined;
    if (file && !callsHot(file, 'accept') && !file.calls.some((call) => makesFileRoute(calleeName(call)))) {
      const others = otherExports(file);
      const isImported = (names: string[]): boolean =>
        [...module.importers].some((each) => mayImport(read(each.file ?? ''), names));
      if (!others || (others.length && isImported(others))) module.isSelfAccepting = false;
    }
    if (module.isSelfAccepting) continue;
    for (const importer of module.importers) if (!importer.acceptedHmrDeps.has(module)) reached.add(importer);
  }
  return [...reached];
};

const editEvent = 'bough:edit';

/**
 * The code that counts edits in the browser, where `dev/hot-reload.ts` reads the counts. Several modules listen, so
 * each edit has an id.
 */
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

  /**
   * Announces the edit of a script, unless that has been done. `before` is the module as it was last served, if it was.
   */
  noteScript(before: File | undefined, now: File): void {
    if (!before || (this.#announced.get(now.id) ?? before.code) === now.code) return;
    this.#announced.set(now.id, now.code);
    this.announce(isServiceEdit(before, now));
  }

  announce(isServiceEdit: boolean): void {
    this.#hot.send(editEvent, { id: performance.now(), isServiceEdit });
  }
}

/**
 * The code that makes Fast Refresh ignore some exports. It is added after an edit that has changed only a page's
 * components.
 */
const ignoreExportsCode = (id: string, names: readonly string[]): string => `
;{ const others = globalThis.__getReactRefreshIgnoredExports;
globalThis.__getReactRefreshIgnoredExports = (module) =>
  [...(others?.(module) ?? []), ...(module.id === ${JSON.stringify(id)} ? ${JSON.stringify(names)} : [])]; }
`;

/** What the dev server adds to the end of a module. */
export const additionsTo = (file: File, isPageEdit: boolean): string => {
  // Only modules that render get the listener, since `import.meta.hot` would bring Vite's client into workers and worklets.
  const opensScopes = /\b(ServiceScope|scopedRouter)\b/.test(file.code);
  return (isPageEdit ? ignoreExportsCode(file.id, otherExports(file) ?? []) : '') + (opensScopes ? editListener : '');
};
