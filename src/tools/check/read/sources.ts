// Reads the modules that the bundler has, and links each import to what it leads to.

import { posix } from 'node:path';
import type * as t from '@oxc-project/types';
import { remember } from '../../../core/table.js';
import { type File, type Files, hasAssetQuery, isScript } from './files.js';
import { expand, givesAssets, literalOf, patternsOf } from './globs.js';
import { filePathOf, isInstalled, libraryNamed, type Package, Packages } from './packages.js';
import type { BuildSettings } from './settings.js';

/** One module, as the bundler has it. */
export interface Module {
  /** Its text as it was loaded, before any plugin changed it. */
  written: string | undefined;
  /** Its code after every plugin. The dev server has none. */
  compiled(): string | undefined;
  /** The ids of all that it imports. The dev server does not know them. */
  edges?: readonly string[];
}

export interface Resolution {
  id: string;
  external?: unknown;
}

/** What the check needs of a bundler. */
export interface Host extends BuildSettings {
  root: string;
  resolve(specifier: string, importer: string): Promise<Resolution | null | undefined>;
  /** Resolves to `undefined` for a module that is not in the build. */
  load(id: string): Promise<Module | undefined>;
}

/** What an import leads to. It is `undefined` for a module of which nothing is known. */
export type Target = Source | Package | undefined;

/** A parsed module, linked to the modules and packages that it imports. */
export interface Source extends File {
  /** The file as its author wrote it, if this is what plugins have made of it. */
  original?: File | undefined;
  targets: Map<string, Target>;
  /** For each glob, its modules by key. */
  matches: Map<t.Node, Map<string, Target>>;
}

/** A position in the app's source: a module, and a syntax node in it. */
export interface Site {
  source: Source;
  node: t.Node;
}

export interface Sources {
  all: Source[];
  /** The ids of the modules that may use Bough but could not be read. */
  unread: string[];
}

export const isSource = (target: Target): target is Source => !!target && 'program' in target;

/** A file whose imports have been resolved, to a package or to the id of a module that is to be read. */
interface Resolved {
  file: File;
  original?: File | undefined;
  links: Map<string, string | Package | undefined>;
  matches: Map<t.Node, Map<string, string>>;
  /** False if it has an import or a glob that could not be followed. */
  isComplete: boolean;
}

/** Reads modules and everything that they import. Call `add` for each entry, and then await `finish`. */
export class SourceReader {
  readonly packages: Packages;
  readonly #files: Files;
  readonly #host: Host;
  readonly #resolutions = new Map<string, Promise<Resolution | null | undefined>>();
  /** Each module by its id. A module that has the same text as another, under a query, maps to the other's id. */
  readonly #modules = new Map<string, Resolved | string | undefined>();
  /** What each specifier that names an entry of Bough leads to. */
  readonly #entries = new Map<string, Promise<Package | undefined>>();
  readonly #unread = new Set<string>();
  readonly #pending: Promise<unknown>[] = [];

  constructor(files: Files, host: Host, packages = new Packages()) {
    this.packages = packages;
    this.#files = files;
    this.#host = host;
  }

  /**
   * Starts to read a module and all that it imports, and gives its id. For a module that need not be read, it gives the
   * package.
   */
  add(id: string): string | Package {
    const known = this.#modules.has(id) ? id : this.packages.at(id);
    if (known) return known;
    this.#modules.set(id, undefined);
    this.#pending.push(this.#read(id).catch(() => this.#unread.add(id)));
    return id;
  }

  async #read(id: string): Promise<void> {
    const module = await this.#host.load(id);
    const isCode = isScript(id) || id.startsWith('\0') || !posix.extname(filePathOf(id));
    if (!module || hasAssetQuery(id)) return;
    if (!isCode && !(module.edges?.length ?? /\.(mdx?|vue|svelte|astro)$/.test(id))) return;

    // A router's plugin splits a file by loading it again under a query. The file as written has all the parts.
    const whole = id.includes('?') && module.written && (await this.#host.load(filePathOf(id)));
    if (whole && whole.written === module.written) {
      this.#modules.set(id, this.add(filePathOf(id)) as string);
      return;
    }

    const original = isCode ? this.#files.parse(id, module.written) : undefined;
    let resolved = original && (await this.#resolve(original, module));
    if (!resolved?.isComplete) {
      const compiled = this.#files.parse(id, module.compiled());
      if (compiled) resolved = { ...(await this.#resolve(compiled, module)), original };
    }
    this.#modules.set(id, resolved);
    if (!resolved?.isComplete && module.edges?.length !== 0) this.#unread.add(id);
  }

  #find(specifier: string, importer: string): Promise<Resolution | null | undefined> {
    // Each import is resolved once: a relative one by the path that it names, and any other once for each folder.
    const folder = posix.dirname(importer);
    const key = specifier.startsWith('.') ? posix.join(folder, specifier) : `${folder}\0${specifier}`;
    return remember(this.#resolutions, key, () => this.#host.resolve(specifier, importer).catch(() => undefined));
  }

  async #link(specifier: string, importer: string): Promise<string | Package | undefined> {
    const library = libraryNamed(specifier);
    if (library?.name === 'bough-di')
      return remember(this.#entries, specifier, () => this.#entryFor(specifier, importer));
    if (library) return library;
    const found = await this.#find(specifier, importer);
    return found && !found.external ? this.add(found.id) : this.packages.external(specifier, importer);
  }

  /** An alias may lead from one of Bough's entries to another, as from the React binding to the Preact one. */
  async #entryFor(specifier: string, importer: string): Promise<Package | undefined> {
    const found = await this.#find(specifier, importer);
    const entry = found && !found.external ? this.packages.at(found.id) : undefined;
    return entry?.name === 'bough-di' ? entry : libraryNamed(specifier);
  }

  async #resolve(file: File, { edges }: Module): Promise<Resolved> {
    const resolved: Resolved = { file, links: new Map(), matches: new Map(), isComplete: true };
    const specifiers = [...file.imports, ...file.dynamicImports.flatMap((node) => literalOf(node.source) ?? [])];
    const links = await Promise.all(specifiers.map((each) => this.#link(each, file.id)));
    for (const [index, specifier] of specifiers.entries()) resolved.links.set(specifier, links[index]);
    const named = new Set(links.map((link) => (typeof link === 'string' ? link : link?.id)));

    const imported = edges && new Set(edges);
    for (const node of [...file.globs, ...file.dynamicImports.filter((each) => literalOf(each.source) === undefined)]) {
      const patterns = patternsOf(node);
      const idOf = async (specifier: string): Promise<string | undefined> => (await this.#find(specifier, file.id))?.id;
      const files = patterns && (await expand(patterns, file.id, this.#host.root, idOf));
      if (files) resolved.matches.set(node, new Map([...files].filter(([, id]) => imported?.has(id) ?? true)));
      else if (node.type !== 'ImportExpression' && !givesAssets(node)) resolved.isComplete = false;
      for (const id of resolved.matches.get(node)?.values() ?? []) named.add(this.add(id) as string);
    }

    // If the bundler has an import that the written text lacks, a plugin has rewritten the module.
    const importsBough = links.some((link) => typeof link === 'object' && link.name === 'bough-di');
    const isAccountedFor = (edge: string): boolean => {
      if (named.has(edge) || filePathOf(edge) === filePathOf(file.id)) return true;
      if ((libraryNamed(edge) ?? this.packages.at(edge))?.name === 'bough-di') return importsBough;
      return !isScript(edge) || hasAssetQuery(edge) || isInstalled(edge) || !posix.isAbsolute(edge.replace(/^\w:/, ''));
    };
    resolved.isComplete &&= edges?.every(isAccountedFor) ?? true;
    return resolved;
  }

  /** Waits until all that was added has been read. */
  async finish(): Promise<Sources> {
    while (this.#pending.length) await Promise.all(this.#pending.splice(0));
    const sources = new Map<Resolved, Source>();
    for (const each of this.#modules.values()) {
      if (typeof each !== 'object') continue;
      sources.set(each, { ...each.file, original: each.original, targets: new Map(), matches: new Map() });
    }
    const targetOf = (link: string | Package | undefined): Target => {
      if (typeof link !== 'string') return link;
      const module = this.#modules.get(link);
      return typeof module === 'object' ? sources.get(module) : targetOf(module);
    };
    for (const [{ links, matches }, source] of sources) {
      for (const [specifier, link] of links) source.targets.set(specifier, targetOf(link));
      for (const [node, ids] of matches)
        source.matches.set(node, new Map([...ids].map(([key, id]) => [key, targetOf(id)])));
    }
    return { all: [...sources.values()], unread: [...this.#unread].sort() };
  }

  has(id: string): boolean {
    return this.#modules.has(id);
  }
}
