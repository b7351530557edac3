import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { bough } from 'bough-di/vite';
import { build, createLogger } from 'vite';
import { withFolder } from '../../project.js';

/** Builds a folder with Vite and the plugin. Gives the error, the warnings, the closing lines and the bundle. */
export async function buildFolder(root, { plugins = [bough({ verbose: true })], ...config } = {}) {
  const result = { error: '', warnings: [], summary: '' };
  const customLogger = {
    ...createLogger('silent'),
    info(text) {
      if (text.includes('Bough checked')) result.summary = text;
    },
    warn(given) {
      const text = stripVTControlCharacters(given);
      // Many small apps here have one request that cannot be checked, so that warning is kept apart from the reports.
      if (text.includes('could check none')) result.nothingChecked = text;
      else if (text.includes('[plugin bough]')) result.warnings.push(text);
    },
  };
  try {
    const { output } = await build({
      root,
      configFile: false,
      customLogger,
      logLevel: 'warn',
      oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
      plugins,
      ...config,
      build: { write: false, minify: false, reportCompressedSize: false, modulePreload: false, ...config.build },
    });
    result.output = output;
  } catch (error) {
    result.error = stripVTControlCharacters(error.message);
  }
  return result;
}

export const page = (entry) => `<script type="module" src="/${entry}"></script>`;

const prelude = `import * as di from 'bough-di';
import { RouteParams, all, alias, anyKey, createContainer, decorate, eager, factory, keyed, optional, scan, scoped, scopedTo, service, singleton, token, transient, value } from 'bough-di';
import { ServiceProvider, ServiceScope, useAsyncService, useScope, useService } from 'bough-di/preact';
import { scopedRoute } from 'bough-di/preact-iso';
import { cloneElement, Component, createContext, Fragment, h, render } from 'preact';
import { lazy, memo, Suspense } from 'preact/compat';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { Route, Router } from 'preact-iso';
export const A = token('A'); export class B {} const maybe = location.hash; const show = (vnode) => render(vnode, document.body);
export function UsesA() { return useService(A); }
`;

/** Builds an app of one main file, which has the common imports, the tokens A and B, and a component that asks for A. */
export const buildSnippet = (code, files = {}, config = {}) =>
  withFolder({ 'index.html': page('main.tsx'), 'main.tsx': prelude + code, ...files }, (folder) =>
    buildFolder(folder, config),
  );

/** The first line of each report in a text. */
export const headlines = (text) => text.match(/\b(MISSING|CYCLE|CAPTIVE|NO_SCOPE|NOT_READY|INVALID)(: .*)?$/gm) ?? [];

export function filesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter(
    (name) => !/^(dist|node_modules)/.test(name) && statSync(join(folder, name)).isFile(),
  );
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

export function edited(files, [name, from, to]) {
  if (!files[name].includes(from)) throw new Error(`${name} does not contain ${from}`);
  return { ...files, [name]: files[name].replace(from, to) };
}

/** A build's first report, or else 'sound' if every request was checked and 'unchecked' if not. */
export function verdictOf({ error, warnings, summary }) {
  if (error || warnings.length) return headlines(error || warnings.join('\n'))[0] ?? (error || warnings[0]);
  return summary.endsWith('could not check 0.') ? 'sound' : 'unchecked';
}

export const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
