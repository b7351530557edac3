// Reads and analyses the app for the dev server, again after each edit. It runs on a worker where one can start.

import { readFileSync } from 'node:fs';
import { type Analysis, analyse } from '../check/analyse.js';
import { modulesOf } from '../check/models/router-frameworks.js';
import type { Files } from '../check/read/files.js';
import { filePathOf, Packages } from '../check/read/packages.js';
import { type Host, type Resolution, SourceReader } from '../check/read/sources.js';

/** What only the dev server's plugins can tell. */
export interface Plugins {
  resolve(specifier: string, importer: string): Promise<Resolution | undefined>;
  /** Resolves to `undefined` if no plugin supplies the module's text. */
  load(id: string): Promise<string | undefined>;
}

/** What one check needs. It is plain data, so that it can be sent to the worker. */
export interface Job {
  settings: Omit<Host, 'resolve' | 'load'>;
  /** The entries that the last check has found. */
  entries: string[];
  /** The modules that have been served for the first time since then. */
  served: string[];
  /** Whether an import may lead elsewhere than it did at the last check. */
  haveImportsMoved: boolean;
}

export interface Result {
  analysis: Analysis;
  /** The modules that the browser has asked for, and that no other module imports. */
  entries: string[];
}

const textAt = (id: string): string => readFileSync(filePathOf(id), 'utf8');

export class DevAnalyser {
  readonly #files: Files;
  readonly #plugins: Plugins;
  readonly #resolutions = new Map<string, Resolution>();
  /** The last text of each module that no plugin supplies. */
  readonly #texts = new Map<string, string>();
  #packages = new Packages();

  constructor(files: Files, plugins: Plugins) {
    this.#files = files;
    this.#plugins = plugins;
  }

  async run({ settings, entries, served, haveImportsMoved }: Job): Promise<Result> {
    if (haveImportsMoved) this.#forgetImports();
    const host: Host = {
      ...settings,
      resolve: (specifier, importer) => this.#resolve(specifier, importer),
      load: async (id) => ({ written: await this.#load(id), compiled: () => undefined }),
    };
    const reader = new SourceReader(this.#files, host, this.#packages);
    for (const id of [...modulesOf(settings.framework), ...entries]) reader.add(id);
    let sources = await reader.finish();
    const added: string[] = [];
    for (const id of served) {
      if (reader.has(id) || typeof reader.add(id) !== 'string') continue;
      added.push(id);
      sources = await reader.finish();
    }
    return { analysis: analyse(sources, [], host), entries: [...entries, ...added] };
  }

  #forgetImports(): void {
    this.#resolutions.clear();
    this.#packages = new Packages();
  }

  /** An import that leads nowhere is tried again at each check, since its package may have been installed. */
  async #resolve(specifier: string, importer: string): Promise<Resolution | undefined> {
    const key = `${importer}\0${specifier}`;
    const resolution = this.#resolutions.get(key) ?? (await this.#plugins.resolve(specifier, importer));
    if (resolution) this.#resolutions.set(key, resolution);
    return resolution;
  }

  /** Every file is read at each check, because Vite does not watch those outside its root that it has not served. */
  async #load(id: string): Promise<string> {
    const known = this.#texts.get(id);
    try {
      if (known !== undefined && known === textAt(id)) return known;
      this.#texts.delete(id);
      const supplied = await this.#plugins.load(id);
      if (supplied !== undefined) return supplied;
      const text = textAt(id);
      this.#texts.set(id, text);
      return text;
    } catch (error) {
      // The file may have moved, so the next check resolves its imports again.
      if (this.#texts.delete(id)) this.#forgetImports();
      throw error;
    }
  }
}
