// Formats a report: its file, line and code frame, as the author wrote them.

import { isAbsolute, relative } from 'node:path';
import type * as t from '@oxc-project/types';
import type { File } from '../read/files.js';
import { positionIn } from '../read/parser.js';
import type { Site } from '../read/sources.js';
import { calleeName } from '../read/syntax.js';

/**
 * Maps a site in compiled code back to the original file. Plugins keep calls in order, so the third call of `f` is the
 * third in the original too. Any other node maps to the file's start.
 */
const asWritten = (site: Site): Site => {
  const { source, node } = site;
  const { original } = source;
  if (!original) return site;
  const name = node.type === 'CallExpression' ? calleeName(node) : undefined;
  const sameNamedCalls = ({ calls }: File): t.Node[] => calls.filter((call) => calleeName(call) === name);
  const found = sameNamedCalls(original)[sameNamedCalls(source).indexOf(node)];
  return { source: { ...source, ...original, original: undefined }, node: found ?? original.program };
};

export interface Report {
  isError: boolean;
  /** The whole text, without the frame. */
  message: string;
  frame: string;
  file: string;
  line: number;
  column: number;
}

const lineOf = ({ source, node }: Site): number => positionIn(source.code, node.start).line;

const columnOf = ({ source, node }: Site): number => positionIn(source.code, node.start).column;

/** Replaces control characters, which a name may hold and a terminal would obey. */
export const asText = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd');

export const fileOf = (id: string, root: string): string =>
  asText(isAbsolute(id) ? relative(root, id).replaceAll('\\', '/') : id.replace('\0', ''));

/** A site's position and the code that starts there, as in `src/Header.tsx:12:17  useService(Cart)`. */
export const describeSite = (given: Site, root: string): string => {
  const site = asWritten(given);
  const [first = '', ...more] = site.source.code.slice(site.node.start, site.node.end).split('\n');
  const text = first.length > 80 || more.length ? `${first.slice(0, 80).trimEnd()}…` : first;
  return asText(`${fileOf(site.source.id, root)}:${lineOf(site)}:${columnOf(site)}  ${text}`);
};

const frameOf = (site: Site): string => {
  const line = lineOf(site);
  const first = Math.max(line - 2, 1);
  const width = String(line + 1).length;
  const lines = site.source.code.split('\n').slice(first - 1, line + 1);
  return lines
    .flatMap((whole, index) => {
      const text = asText(whole.trimEnd().slice(0, 160));
      const row = `${first + index === line ? '>' : ' '} ${String(first + index).padStart(width)} | ${text}`.trimEnd();
      const indent = [...text.slice(0, columnOf(site) - 1)].map((each) => (each === '\t' ? each : ' ')).join('');
      return first + index === line ? [row, `  ${' '.repeat(width)} | ${indent}^`] : row;
    })
    .join('\n');
};

/** Whether a `// bough-ignore` comment is above a site. */
export const isIgnored = (given: Site | undefined): boolean => {
  const site = given && asWritten(given);
  return !!site && site.source.ignoredLines.has(lineOf(site));
};

/** A report that points at a site. */
export const reportAt = (given: Site, lines: readonly string[], isError: boolean): Report => {
  const site = asWritten(given);
  const message = asText(lines.join('\n'));
  return { isError, message, frame: frameOf(site), file: site.source.id, line: lineOf(site), column: columnOf(site) };
};

/** The file and the line of a site, as in `src/Header.tsx:12`. */
export const fileAndLineOf = (site: Site, root: string): string =>
  `${fileOf(site.source.id, root)}:${lineOf(asWritten(site))}`;

export const textOf = ({ message, frame }: Report): string => `${message}\n\n${frame}`;
