// A DOM for the apps that tests run in processes of their own. Loading happy-dom's hundreds of modules would take most of
// each process's time, so they are bundled into one file.

import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll } from 'vitest';

/** Bundles happy-dom for the tests of one file. Returns the statement with which a script imports its `Window`. */
export function bundleDom() {
  const folder = resolve(`.scratch-${randomUUID()}`);
  const outfile = `${folder}/dom.cjs`;
  const stdin = { contents: "export { Window } from 'happy-dom';", resolveDir: process.cwd() };
  beforeAll(async () => {
    await build({ stdin, outfile, bundle: true, platform: 'node', minifyWhitespace: true });
  });
  afterAll(() => rmSync(folder, { recursive: true }));
  return `const { Window } = (await import('node:module')).createRequire(import.meta.url)(${JSON.stringify(outfile)});`;
}
