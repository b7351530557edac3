// Parses files and caches their syntax trees. Also tells scripts from assets.

import type { Parser } from './parser.js';
import { readSyntax, type Syntax } from './syntax.js';

export interface File extends Syntax {
  id: string;
  code: string;
}

export const isScript = (id: string): boolean => /\.[cm]?[jt]sx?($|\?)/.test(id);

/** Whether an id names a style sheet, a picture, a font or a JSON file. */
export const isAssetFile = (id: string): boolean =>
  /\.(css|s[ac]ss|less|svg|png|jpe?g|gif|webp|avif|woff2?|json)($|\?)/.test(id);

/** Whether an id's query makes Vite import the file as text or as a URL. Its code then never runs here. */
export const hasAssetQuery = (id: string): boolean => /[?&](raw|url|(no-)?inline|(shared)?worker)\b/.test(id);

/** Parses modules, and keeps each until its text changes. */
export class Files {
  /** The parser's error message for each file that it could not parse, by id. */
  readonly parseErrors = new Map<string, string>();
  readonly #files = new Map<string, File>();
  readonly parser: Parser;

  constructor(parser: Parser) {
    this.parser = parser;
  }

  /** Returns `undefined` if the code cannot be parsed. */
  parse(id: string, code: string | undefined): File | undefined {
    const known = this.#files.get(id);
    if (code === undefined) return undefined;
    if (known?.code === code) return known;
    try {
      const file = { id, code, ...readSyntax(this.parser, code, id) };
      this.#files.set(id, file);
      return file;
    } catch (error) {
      this.parseErrors.set(id, (error as Error).message);
      return undefined;
    }
  }
}
