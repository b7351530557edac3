// Reads the app's modules, and follows their imports with the bundler's resolver.

import { existsSync, readFileSync } from 'node:fs';
import { extname, posix } from 'node:path';
import type * as t from '@babel/types';
import { remember } from '../../core/remember.js';
import { expand, literalOf, patternsOf } from './globs.js';
import { isInstalled, libraryNamed, Packages } from './packages.js';
import { readSyntax, type Syntax } from './syntax.js';

/** What the check needs of a bundler. */
export interface Host {
  root: string;
  /** A module's id, or none for one that is external or cannot be found. */
  resolve(specifier: string, importer: string): Promise<string | undefined>;
  /** The code of a module that a plugin makes, if it is known. */
  generated?(id: string): string | undefined;
}

export interface File extends Syntax {
  id: string;
  code: string;
}

/** A module that was read, the name of a known library, or nothing that can be used. */
export type Target = Source | string | undefined;

export interface Source extends File {
  targets: Map<string, Target>;
  /** For each glob, its modules by key. */
  matches: Map<t.Node, Map<string, Target>>;
}

/** A place in the app's source. */
export interface Site {
  source: Source;
  node: t.Node;
}

export interface Sources {
  /** In the order of the ids that were given, then as they were found. */
  all: Source[];
  byId: Map<string, Source>;
  /** Those that no other imports. */
  unimported: Source[];
  /** Modules that may hold code but could not be read, with the reason. */
  unread: Map<string, string>;
}

const scripts = new Set(['.js', '.jsx', '.mjs', '.ts', '.tsx', '.mts']);

/** Files that a plugin turns into code, which could import anything. */
const compiled = new Set(['.mdx', '.md', '.vue', '.svelte', '.astro', '.coffee', '.civet', '.cjs', '.cts']);

/** The dev server adds a version or a time to an id. Any other query makes a different module. */
const withoutVersion = (id: string): string => {
  const [path = '', query] = id.replaceAll('\\', '/').split('?');
  return query?.startsWith('v=') || query?.startsWith('t=') || !query ? path : `${path}?${query}`;
};

/** Keeps parsed files from one check to the next. */
export class Reader {
  readonly #files = new Map<string, File>();

  /** Throws if the file cannot be parsed. */
  parse(id: string, code = readFileSync(id, 'utf8')): File {
    const known = this.#files.get(id);
    if (known?.code === code) return known;
    const file = { id, code, ...readSyntax(code, id) };
    this.#files.set(id, file);
    return file;
  }

  /** Whether an id is a script of the app's own. */
  isOwn(id: string): boolean {
    return scripts.has(extname(id)) && !isInstalled(id) && !id.startsWith('\0');
  }

  /** Starts a reading. Add the modules that the bundler meets, then take all that they lead to. */
  start(host: Host): Reading {
    return new Reading(this, host);
  }
}

export class Reading {
  readonly #reader: Reader;
  readonly #host: Host;
  readonly #packages = new Packages();
  readonly #targets = new Map<string, Target>();
  readonly #resolved = new Map<string, Promise<string | undefined>>();
  readonly #unread = new Map<string, string>();
  readonly #pending: Promise<void>[] = [];

  constructor(reader: Reader, host: Host) {
    this.#reader = reader;
    this.#host = host;
  }

  has(id: string): boolean {
    return this.#targets.has(withoutVersion(id));
  }

  add(given: string, importer?: string): Target {
    const id = withoutVersion(given);
    if (this.#targets.has(id)) return this.#targets.get(id);
    try {
      const library = this.#packages.libraryAt(id);
      const code = library ? undefined : this.#codeOf(id, importer);
      // A package's file may be of use only to another of its files, so a refusal is not kept.
      if (code === undefined) return library;
      const source: Source = { ...this.#reader.parse(id, code), targets: new Map(), matches: new Map() };
      this.#targets.set(id, source);
      this.#pending.push(this.#follow(source).catch((error) => void this.#unread.set(id, String(error))));
      return source;
    } catch (error) {
      this.#unread.set(id, String(error));
      this.#targets.set(id, undefined);
    }
  }

  #codeOf(id: string, importer = ''): string | undefined {
    const extension = extname(id);
    const isFile = !id.includes('\0') && existsSync(id);
    if (isInstalled(id) && !(isFile && (this.#packages.usesBough(id) || isSamePackage(id, importer)))) return undefined;
    if (isFile && scripts.has(extension)) return readFileSync(id, 'utf8');
    const mayBeCode = compiled.has(extension) || scripts.has(extension) || (!isFile && !extension);
    if (!mayBeCode) return undefined;
    const code = this.#host.generated?.(id);
    if (code === undefined) this.#unread.set(id, 'A plugin makes its code.');
    else this.#unread.delete(id);
    return code;
  }

  #resolve(specifier: string, importer: string): Promise<string | undefined> {
    // A relative path means the same from wherever it leads to one place.
    const folder = posix.dirname(importer);
    const key = specifier.startsWith('.') ? posix.join(folder, specifier) : `${folder}\0${specifier}`;
    return remember(this.#resolved, key, () => this.#host.resolve(specifier, importer).catch(() => undefined));
  }

  async #follow(source: Source): Promise<void> {
    const resolve = (specifier: string): Promise<string | undefined> => this.#resolve(specifier, source.id);
    const specifiers = [...source.imports, ...source.dynamicImports.flatMap((node) => literalOf(node.source) ?? [])];
    // This waits in any case, so that a long chain of imports does not deepen the stack.
    const ids = await Promise.all(
      specifiers.map((specifier) => (libraryNamed(specifier) ? undefined : resolve(specifier))),
    );
    specifiers.forEach((specifier, index) => {
      const id = ids[index];
      source.targets.set(specifier, libraryNamed(specifier) ?? (id ? this.add(id, source.id) : undefined));
    });
    for (const node of [
      ...source.globs,
      ...source.dynamicImports.filter((each) => literalOf(each.source) === undefined),
    ]) {
      const patterns = patternsOf(node);
      const files = patterns && (await expand(patterns, source.id, this.#host.root, resolve));
      if (files) source.matches.set(node, new Map([...files].map(([key, file]) => [key, this.add(file, source.id)])));
      else if (node.type === 'CallExpression') this.#unread.set(source.id, 'Its glob cannot be followed.');
    }
  }

  async finish(): Promise<Sources> {
    while (this.#pending.length) await Promise.all(this.#pending.splice(0));
    const all = [...this.#targets.values()].filter((target) => typeof target === 'object');
    const imported = new Set(
      all.flatMap(({ targets, matches }) => [targets, ...matches.values()].flatMap((each) => [...each.values()])),
    );
    return {
      all,
      unimported: all.filter((source) => !imported.has(source)),
      byId: new Map(all.map((source) => [source.id, source])),
      unread: this.#unread,
    };
  }
}

const isSamePackage = (id: string, importer: string): boolean => {
  const start = id.lastIndexOf('/node_modules/') + '/node_modules/'.length;
  const name = id
    .slice(start)
    .split('/', id[start] === '@' ? 2 : 1)
    .join('/');
  return importer.startsWith(`${id.slice(0, start)}${name}/`);
};
