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

/** Whether an id's query makes Vite give the file's text or address, and so none of its code. */
export const hasAssetQuery = (id: string): boolean => /[?&](raw|url|(no-)?inline|(shared)?worker)\b/.test(id);

/** Parses modules, and keeps each until its text changes. */
export class Files {
  /** What the parser has said of each text that it refused. */
  readonly refusals = new Map<string, string>();
  readonly #files = new Map<string, File>();
  readonly parser: Parser;

  constructor(parser: Parser) {
    this.parser = parser;
  }

  /** Gives nothing for a text that the parser refuses. */
  parse(id: string, code: string | undefined): File | undefined {
    const known = this.#files.get(id);
    if (code === undefined) return undefined;
    if (known?.code === code) return known;
    try {
      const file = { id, code, ...readSyntax(this.parser, code, id) };
      this.#files.set(id, file);
      return file;
    } catch (error) {
      this.refusals.set(id, (error as Error).message);
      return undefined;
    }
  }
}
