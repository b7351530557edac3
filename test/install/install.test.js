// Installs the package outside the checkout, as a user would. It needs git, Chromium and the npm registry.

import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import { compilerOptions, run, writeFiles } from '../project.js';
import { withEsbuild, withRollup, withVite } from './bundlers.js';
import { peers, useBrowser } from './helpers.js';

const open = useBrowser();

/** Runs a bundle in a page, clicks its button, and gives the button's text. */
async function click(code) {
  const page = await open(code);
  await page.getByRole('button').click();
  return page.getByRole('button', { name: /1$/ }).innerText();
}

describe.each([
  ['npm pack', inject('tarball')],
  ['a git URL', `git+${pathToFileURL(inject('source'))}`],
])('installed from %s', (name, specifier) => {
  const app = join(inject('work'), name.replaceAll(' ', '-'));
  const install = (...packages) => run('npm', ['install', '--prefer-offline', ...packages], app);

  beforeAll(() => {
    writeFiles(app, { 'package.json': { private: true, type: 'module' } });
    cpSync('test/install/app', app, { recursive: true });
    install(specifier);
  });

  it('the core runs in plain Node, checked by default, with nothing else installed', () => {
    expect(readdirSync(join(app, 'node_modules')).filter((entry) => !entry.startsWith('.'))).toEqual(['bough-di']);
    const script =
      "import { createContainer, token } from 'bough-di'; import 'bough-di/debug'; try { createContainer().get(token('A')); } catch (error) { console.log(error.message); }";
    const message = (...flags) => run(process.execPath, [...flags, '--input-type=module', '-e', script], app);
    expect([message(), message('-C', 'production')]).toEqual([
      expect.stringContaining('Nothing is registered'),
      'MISSING: A\n',
    ]);
  });

  it('has a top-level file for each entry, for tools that ignore exports', () => {
    const files = readdirSync(join(app, 'node_modules/bough-di'));
    expect(files).toEqual(expect.arrayContaining(['preact.js', 'react.js', 'vite.js']));
  });

  describe('with Preact', () => {
    beforeAll(() => void install(...peers));

    it.each([
      ['Vite', 'lean', () => withVite(app)],
      ['Vite in development', 'checked', () => withVite(app, 'NODE_ENV=development')],
      ['Rollup', 'lean', () => withRollup(app)],
      [
        'Rollup with the development condition',
        'checked',
        () => withRollup(app, { exportConditions: ['development'] }),
      ],
      ['esbuild', 'lean', () => withEsbuild(app)],
      ['esbuild with the development condition', 'checked', () => withEsbuild(app, { conditions: ['development'] })],
      ['esbuild with both conditions', 'lean', () => withEsbuild(app, { conditions: ['development', 'production'] })],
    ])('%s gets the %s build, and the app runs', async (_, build, bundle) =>
      expect(await click(await bundle())).toBe(`${build} 1`),
    );

    it.runIf(name === 'npm pack').each(['5.4', '5', '6', '7'])(
      'the types work on TypeScript %s, under each kind of resolution',
      (version) => {
        install(`typescript@${version}`);
        cpSync('test/types/wiring.tsx', join(app, 'wiring.tsx'));
        for (const [module, moduleResolution] of [
          ['esnext', 'bundler'],
          ['nodenext', 'nodenext'],
          // This one ignores `exports`, and was dropped after version 5.
          ...(version < '6' ? [['esnext', 'node10']] : []),
        ]) {
          writeFiles(app, {
            'tsconfig.json': {
              compilerOptions: { ...compilerOptions, module, moduleResolution, noEmit: true, skipLibCheck: true },
              files: ['wiring.tsx'],
            },
          });
          expect(run(join(app, 'node_modules/.bin/tsc'), [], app)).toBe('');
        }
        expect(run(join(app, 'node_modules/.bin/tsc'), ['--version'], app)).toMatch(`Version ${version}.`);
      },
    );
  });
});
