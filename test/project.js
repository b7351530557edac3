// Helpers for the tests that compile, bundle or install the package.

import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** Runs a program and returns its output, or throws that output. */
export function run(program, args, cwd) {
  // What vitest and `npm test` put in the environment would change what the tools do.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(NODE_ENV|VITEST.*|npm_config_(local_)?prefix)$/.test(name)),
  );
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, env, encoding: 'utf8' });
  if (status !== 0) throw error ?? new Error(`${program} ${args.join(' ')}\n${stdout}${stderr}`);
  return stdout;
}

export const tool = (name, ...args) => run(resolve('node_modules/.bin', name), args);
export const node = (...args) => run(process.execPath, args).trim();

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

/** Gives `action` a folder of files inside the checkout, where the package resolves by its own name. */
export async function withFolder(files, action) {
  const folder = resolve(mkdtempSync('.scratch-'));
  try {
    writeFiles(folder, files);
    return await action(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** A user's strict settings, without the `esnext.disposable` library. */
export const compilerOptions = {
  strict: true,
  target: 'es2022',
  lib: ['es2022', 'dom'],
  types: [],
  // Checking the compiler's own library takes seconds, and says nothing about this package.
  skipDefaultLibCheck: true,
  module: 'nodenext',
  jsx: 'react-jsx',
  jsxImportSource: 'preact',
};
