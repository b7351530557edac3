// Decides which file of `dist` each source file goes to. An app's bundler can move a whole file to a route's chunk, so
// most modules keep a file of their own.

import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import { entries } from './entries.js';

/** Returns a test of whether a file is one of these, or lies in one of these folders. A path that is not there is an error. */
export function among(...paths) {
  const missing = paths.find((path) => !existsSync(path));
  if (missing)
    throw new Error(`The build names ${missing}, which does not exist. If it has moved, change that name too.`);
  return (file) => paths.some((path) => file === path || file.startsWith(`${path}/`));
}

const isEntry = among(...Object.values(entries));
const isBuildCheck = among('src/tools/check');

/** Rollup places these, with the entries that import them. */
const isLeftToRollup = among(
  'src/tools/vite',
  'src/tools/cli',
  'src/react',
  'src/routing/by-render/react',
  'src/routing/by-router',
  'src/routing/query.ts',
);

const isEngine = among('src/core');

/** The parts of the engine that an app may not need. */
const isOptional = among('src/core/extend', 'src/core/scoped.ts', 'src/core/table.ts');

/** The engine and these checks call each other, so in the checked build they must be one file. */
const isEngineCheck = among(
  'src/dev/captive.ts',
  'src/dev/copies.ts',
  'src/dev/disposal.ts',
  'src/dev/messages.ts',
  'src/dev/namesakes.ts',
  'src/dev/registrations.ts',
  'src/dev/resolution.ts',
);

/** What nearly every Preact app ships. */
const isPreactBinding = among(
  'src/preact/hook-state.ts',
  'src/preact/release.ts',
  'src/routing/by-render/preact/scoped-route.ts',
  'src/preact/providers.ts',
  'src/routing/by-render/preact/waits.ts',
  'src/preact/effects.ts',
  'src/preact/use-service.ts',
  'src/routing/by-render/preact/visit.ts',
);

/** The chunk of a module, or `undefined` to let Rollup choose. */
export function chunkOf(id, hasChecks) {
  // Babel's parser has a file of its own, which is loaded only where Rolldown's is missing.
  if (id.includes('@babel/parser')) return 'babel-parser';
  if (id.startsWith('\0')) return id.includes('dagre') ? undefined : 'build-check';
  const file = relative('.', id).replaceAll('\\', '/');
  if (isBuildCheck(file)) return 'build-check';
  if (isEntry(file) || isLeftToRollup(file)) return undefined;
  if (hasChecks ? isEngine(file) || isEngineCheck(file) : isEngine(file) && !isOptional(file)) return 'core';
  if (isPreactBinding(file)) return 'bindings';
  return file.replace(/^src\/|\.tsx?$/g, '');
}
