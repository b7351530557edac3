// Finds the modules with which an app starts.

import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { unescape as unescapeUrl } from 'node:querystring';
import { isScript } from '../check/read/files.js';
import { foldersUpFrom } from '../check/read/packages.js';
import { UsageError } from './arguments.js';

export const idOf = (path: string): string => path.replaceAll('\\', '/');

/** An entry's id, with its code if that is written in a page. */
export type Entry = [id: string, code?: string];

const fileAt = (path: string): string => {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) throw new UsageError(`There is no file ${path}.`);
  return idOf(realpathSync(path));
};

/** The folders that hold a file, nearest first, as far as the current folder. */
export const foldersAbove = (file: string): string[] => {
  const folders = foldersUpFrom(dirname(resolve(file)));
  const last = folders.indexOf(process.cwd());
  return last < 0 ? folders : folders.slice(0, last + 1);
};

/**
 * The folders in which a path such as `/src/main.ts` is looked for. Vite's root is usually the nearest folder with a
 * package.json or a Vite config, so that comes first. The config may name any other folder above the entry.
 */
export const rootsOf = (entry: string): string[] => {
  const folders = foldersAbove(entry);
  const isProject = (folder: string): boolean =>
    readdirSync(folder).some((name) => name === 'package.json' || name.startsWith('vite.config.'));
  const roots = [...new Set([folders.find(isProject) ?? process.cwd(), ...folders])];
  return [...roots, ...roots.map((root) => join(root, 'public'))];
};

/** The file that a script's `src` names. */
const scriptAt = (url: string, page: string): string => {
  const path = unescapeUrl(url.replace(/[?#].*/, ''));
  const candidates = (path.startsWith('/') ? rootsOf(page) : [dirname(page)]).map((folder) => join(folder, path));
  return fileAt(candidates.find((each) => existsSync(each)) ?? (candidates[0] as string));
};

const scriptsOf = (page: string): Entry[] => {
  const html = readFileSync(page, 'utf8').replace(/<!--.*?-->/gs, '');
  return [...html.matchAll(/<script\b([^>]*)>(.*?)<\/script\s*>/gis)].flatMap(
    ([, attributes = '', code = ''], index): Entry[] => {
      if (!/\btype\s*=\s*["']?module\b/i.test(attributes)) return [];
      const source = /\ssrc\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/i.exec(attributes)?.slice(1).find(Boolean);
      if (!source) return [[`${page}.${index}.js`, code]];
      return /^(\w+:|\/\/)/.test(source) ? [] : [[scriptAt(source, page)]];
    },
  );
};

export const entriesAt = (path: string): Entry[] => {
  const file = fileAt(path);
  if (isScript(file)) return [[file]];
  if (!/\.html?$/i.test(file)) throw new UsageError(`${path} is neither a script nor an HTML page.`);
  const scripts = scriptsOf(file);
  if (!scripts.length)
    throw new UsageError(
      `${path} has no <script type="module">. Name the app's entry, as in: bough check src/main.tsx`,
    );
  return scripts;
};
