// Parses JSON with comments and trailing commas. `JSON.parse` accepts neither, and its error messages differ between
// browsers. So this file reads the structure, and uses `JSON.parse` only for strings, numbers and keywords.

import { configFault, type ErrorPath, quote } from './fault.js';

/** Room for modules nested as deep as they may be, at three levels each, and their settings. */
const depthLimit = 140;

const gap = /\s+|\/\/[^\r\n]*|\/\*[\s\S]*?\*\//y;
const scalar = /"[^"\\]*(?:\\[\s\S][^"\\]*)*"|[\w+.-]+/y;

export const parseJson = (text: string, errorPath: ErrorPath): unknown => {
  let position = 0;

  const fail = (cause: string, at = position): never => {
    const lines = text.slice(0, at).split(/\r\n?|\n/);
    const column = (lines.at(-1) as string).length + 1;
    throw configFault(errorPath, `Bad JSON at line ${lines.length}, column ${column}: ${cause}.`);
  };
  const expected = (what: string): never =>
    fail(
      `expected ${what}, but found ${position < text.length ? quote(text.charAt(position)) : 'the end of the file'}`,
    );
  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = position;
    const found = pattern.exec(text)?.[0];
    position += found?.length ?? 0;
    return found;
  };
  const peek = (): string => {
    while (match(gap));
    if (text.startsWith('/*', position)) fail('this comment is never closed');
    return text.charAt(position);
  };
  const accept = (character: string): boolean => {
    if (peek() !== character) return false;
    position++;
    return true;
  };

  const readScalar = (): unknown => {
    const start = position;
    const source = match(scalar) ?? (peek() === '"' ? fail('this string is never closed') : expected('a value'));
    try {
      return JSON.parse(source);
    } catch {
      const cause = source.startsWith('"')
        ? 'this string has a line break, a tab or a lone backslash; write \\n, \\t or \\\\'
        : `${quote(source)} is not a value; put text in double quotes`;
      return fail(cause, start);
    }
  };
  const readItems = (close: string, readItem: () => unknown): void => {
    while (!accept(close)) {
      readItem();
      if (!accept(',') && peek() !== close) expected(`"," or "${close}"`);
    }
  };
  const readValue = (depth: number): unknown => {
    if (depth > depthLimit) fail('the nesting is too deep; the limit is 32 levels');
    if (accept('[')) {
      const items: unknown[] = [];
      readItems(']', () => items.push(readValue(depth + 1)));
      return items;
    }
    if (!accept('{')) return readScalar();
    const members = new Map<string, unknown>();
    readItems('}', () => {
      if (peek() !== '"') expected('a name in double quotes');
      const start = position;
      const name = readScalar() as string;
      if (members.has(name)) fail(`${quote(name)} is given twice`, start);
      if (!accept(':')) expected('":"');
      members.set(name, readValue(depth + 1));
    });
    // This defines `__proto__` as data, where an assignment would change the prototype.
    return Object.fromEntries(members);
  };

  if (!peek()) throw configFault(errorPath, 'The file is empty.');
  if (peek() === '<') {
    throw configFault(
      errorPath,
      'This is an HTML page, not JSON. The host probably serves the app for a path that it lacks; check the URL.',
    );
  }
  const result = readValue(0);
  return peek() ? expected('the end of the file') : result;
};
