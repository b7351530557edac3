// Tells the libraries that the check knows from the packages that it reads, and from those that it cannot use.

import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { remember } from '../../core/remember.js';

interface Manifest {
  name?: string;
  dependencies?: object;
  peerDependencies?: object;
  devDependencies?: object;
}

const libraries = new Set([
  'bough-di',
  'preact',
  'preact-iso',
  'preact-render-to-string',
  '@preact/signals',
  '@preact/signals-core',
]);

const compatNames = new Set(['react', 'react-dom']);

/** The known library that a specifier names, if any. Its subpaths share one set of exports, but for Bough's. */
export const libraryNamed = (specifier: string): string | undefined => {
  const end = specifier.indexOf('/', specifier.startsWith('@') ? specifier.indexOf('/') + 1 : 0);
  const name = end < 0 ? specifier : specifier.slice(0, end);
  if (name === 'bough-di') return specifier;
  return compatNames.has(name) ? 'preact' : libraries.has(name) ? name : undefined;
};

export const isInstalled = (path: string): boolean => path.includes('/node_modules/');

export class Packages {
  readonly #manifests = new Map<string, Manifest>();

  #manifestOf(folder: string): Manifest {
    return remember(this.#manifests, folder, (): Manifest => {
      const file = join(folder, 'package.json');
      const manifest: Manifest = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8').trim()) : {};
      const isTop = dirname(folder) === folder || basename(folder) === 'node_modules';
      return manifest.name || isTop ? manifest : this.#manifestOf(dirname(folder));
    });
  }

  /** The known library that a file is the entry of, for one that an alias has led to. */
  libraryAt(path: string): string | undefined {
    const isBuilt = path.includes('/dist/lean/') || path.includes('/dist/checked/');
    if (!isBuilt && !isInstalled(path)) return undefined;
    const { name = '' } = this.#manifestOf(dirname(path));
    if (name !== 'bough-di') return libraryNamed(name);
    const entry = basename(path, '.js');
    return isBuilt ? (entry === 'index' ? name : `${name}/${entry}`) : undefined;
  }

  /** Only a package that uses Bough can make a token, a registration or a scope. */
  usesBough(path: string): boolean {
    const { dependencies, peerDependencies, devDependencies } = this.#manifestOf(dirname(path));
    return (
      'bough-di' in { ...dependencies, ...peerDependencies, ...devDependencies } ||
      readFileSync(path, 'utf8').includes('bough-di')
    );
  }
}
