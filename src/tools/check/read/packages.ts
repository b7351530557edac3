// Sorts installed code: the libraries that the check knows, the packages that use Bough and are read, and the rest.

import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { remember } from '../../../core/table.js';
import { modelFor } from '../models/names.js';

interface Manifest {
  name?: string;
  version?: string;
  dependencies?: object;
  peerDependencies?: object;
  devDependencies?: object;
}

/** A module that is not read: one of a library that the check knows, or of a package that does not use Bough. */
export interface Package {
  /** The same for all imports of one module. */
  id: string;
  name: string;
  /** Where it is installed, if that is known. */
  folder?: string | undefined;
  /** Set if the check has a model of its exports. */
  library?: string;
}

export const packageNameOf = (specifier: string): string =>
  specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');

/** The known library that a specifier names, if any. `path` is the module's, if the specifier has only its package. */
export const libraryNamed = (specifier: string, path = specifier): Package | undefined => {
  const name = packageNameOf(specifier);
  const library = modelFor(name, name === 'bough-di' ? path : specifier);
  return library ? { id: library, name, library } : undefined;
};

/** Whether an id may be that of one of Bough's own built files. */
export const mayBeBough = (id: string): boolean => /\/dist\/(lean|checked)\//.test(id);

export const isInstalled = (id: string): boolean => id.includes('/node_modules/');

/** The file path in a module's id. It drops the query, and the `\0` that plugins put before a virtual module's id. */
export const filePathOf = (id: string): string => id.replace(/^\0|\?.*/gs, '');

/** A folder and every folder above it, nearest first. */
export const foldersUpFrom = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];

/** Reads the `package.json` files of installed packages, each once, and tells which packages use Bough. */
export class Packages {
  readonly #manifests = new Map<string, Manifest>();
  readonly #packageFolders = new Map<string, string>();
  readonly #users = new Map<string, boolean>();

  #manifestIn(folder: string): Manifest {
    return remember(this.#manifests, folder, (): Manifest => {
      try {
        return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8').trim());
      } catch {
        return {};
      }
    });
  }

  /** The top folder of the package that a module belongs to. */
  #folderOf(id: string): string {
    const start = dirname(filePathOf(id));
    const isTop = (folder: string): boolean =>
      !!this.#manifestIn(folder).name || dirname(folder) === folder || basename(dirname(folder)) === 'node_modules';
    return remember(this.#packageFolders, start, () => foldersUpFrom(start).find(isTop) as string);
  }

  /** Whether a `package.json` at or above a folder names a package. */
  isDeclared(name: string, from: string): boolean {
    return foldersUpFrom(from).some((folder) => {
      const { dependencies, devDependencies, peerDependencies } = this.#manifestIn(folder);
      return name in { ...dependencies, ...devDependencies, ...peerDependencies };
    });
  }

  /** Where Node would find a package from a folder. */
  #find(name: string, from: string): string | undefined {
    const holder = foldersUpFrom(from).find((folder) => existsSync(join(folder, 'node_modules', name)));
    return holder && realpathSync(join(holder, 'node_modules', name));
  }

  /** Only a package that uses Bough, itself or through another, can make a token, a registration or a scope. */
  #usesBough(first: string): boolean {
    return remember(this.#users, first, () => {
      if ('bough-di' in { ...this.#manifestIn(first).devDependencies }) return true;
      const reached = new Set([first]);
      for (const folder of reached) {
        const { dependencies, peerDependencies } = this.#manifestIn(folder);
        const names = Object.keys({ ...dependencies, ...peerDependencies });
        if (names.includes('bough-di') || this.#users.get(folder)) return true;
        if (this.#users.has(folder)) continue;
        for (const name of names) reached.add(this.#find(name, folder) ?? first);
      }
      for (const folder of reached) this.#users.set(folder, false);
      return false;
    });
  }

  /** The version of the package that a module belongs to, if that has this name. */
  versionAt(id: string, name: string): string | undefined {
    const manifest = this.#manifestIn(this.#folderOf(id));
    return manifest.name === name ? manifest.version : undefined;
  }

  /** Notes an installed module that imports Bough, whatever its manifest says. */
  noteUser(id: string): void {
    this.#users.set(this.#folderOf(id), true);
  }

  /**
   * The package of a module in the build, or `undefined` if the module has to be read. The file's path decides, not the
   * specifier, because an alias may hide a known library.
   */
  at(id: string): Package | undefined {
    if (!mayBeBough(id) && !isInstalled(id)) return undefined;
    const folder = this.#folderOf(id);
    const { name = basename(folder) } = this.#manifestIn(folder);
    const isForeign = isInstalled(id) && !libraryNamed(name) && !this.#usesBough(folder);
    return isForeign ? { id: filePathOf(id), name, folder } : libraryNamed(name, filePathOf(id));
  }

  /** The package of a module that is left out of the bundle, or nothing if that package uses Bough. */
  external(specifier: string, importer: string): Package | undefined {
    if (/^[./]/.test(specifier)) return undefined;
    const name = packageNameOf(specifier);
    const folder = this.#find(name, dirname(filePathOf(importer)));
    return folder && this.#usesBough(folder) ? undefined : { id: specifier, name, folder };
  }
}
