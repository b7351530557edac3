// Finds the modules with which an app starts.

import { readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isScript } from '../../analysis/read/files.js';
import { Refusal } from './arguments.js';

export const idOf = (path: string): string => path.replaceAll('\\', '/');

/** An entry's id, with its code if that is written in a page. */
export type Entry = [id: string, code?: string];

const fileAt = (path: string): string => {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) throw new Refusal(`There is no file ${path}.`);
  return idOf(realpathSync(path));
};

const scriptsOf = (page: string): Entry[] => {
  const html = readFileSync(page, 'utf8').replace(/<!--.*?-->/gs, '');
  return [...html.matchAll(/<script\b([^>]*)>(.*?)<\/script\s*>/gis)].flatMap(
    ([, attributes = '', code = ''], index): Entry[] => {
      if (!/\btype\s*=\s*["']?module\b/i.test(attributes)) return [];
      const source = /\ssrc\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/i.exec(attributes)?.slice(1).find(Boolean);
      if (!source) return [[`${page}.${index}.js`, code]];
      return /^(\w+:|\/\/)/.test(source) ? [] : [[fileAt(join(dirname(page), source.replace(/[?#].*/, '')))]];
    },
  );
};

export const entriesAt = (path: string): Entry[] => {
  const file = fileAt(path);
  if (isScript(file)) return [[file]];
  if (!/\.html?$/i.test(file)) throw new Refusal(`${path} is neither a script nor an HTML page.`);
  const scripts = scriptsOf(file);
  if (!scripts.length)
    throw new Refusal(`${path} has no <script type="module">. Name the app's entry, as in: bough check src/main.tsx`);
  return scripts;
};
