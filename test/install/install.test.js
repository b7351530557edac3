// Installs the package outside the checkout, as a user would. It needs git, Chromium and the npm registry.

import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { build as esbuild } from 'esbuild';
import { rollup } from 'rollup';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';
import { compilerOptions, run, writeFiles } from '../project.js';

const work = mkdtempSync(join(tmpdir(), 'bough-'));
const source = join(work, 'source');
const locked = JSON.parse(readFileSync('package-lock.json', 'utf8')).packages;
const peers = ['preact', 'preact-iso', '@preact/signals', 'valibot'].map(
  (name) => `${name}@${locked[`node_modules/${name}`].version}`,
);
let browser;

// Rollup's resolver would take vitest's value for a development build.
vi.stubEnv('NODE_ENV', undefined);

beforeAll(async () => {
  // A repository of the working tree, with nothing installed or built.
  const files = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0');
  for (const file of files.filter((each) => each && existsSync(each))) {
    mkdirSync(dirname(join(source, file)), { recursive: true });
    cpSync(file, join(source, file));
  }
  run('git', ['init', '--quiet'], source);
  run('git', ['add', '.'], source);
  run(
    'git',
    ['-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '--quiet', '--message=test'],
    source,
  );
  browser = await launchChromium();
});
afterAll(async () => {
  await browser?.close();
  rmSync(work, { recursive: true, force: true });
});

/** Runs a bundle in a page, clicks its button, and gives the button's text. */
async function click(code) {
  const page = await browser.newPage();
  await page.route('http://localhost/', (route) => route.fulfill({ contentType: 'text/html', body: '<body></body>' }));
  await page.goto('http://localhost/');
  await page.addScriptTag({ type: 'module', content: code });
  await page.getByRole('button').click();
  return page.getByRole('button', { name: /1$/ }).innerText();
}

describe.each([
  ['npm pack', () => join(source, JSON.parse(run('npm', ['pack', '--json'], source))[0].filename)],
  ['a git URL', () => `git+${pathToFileURL(source)}`],
])('installed from %s', (name, specify) => {
  const app = join(work, name.replaceAll(' ', '-'));
  const input = join(app, 'main.js');
  const install = (...packages) => run('npm', ['install', '--prefer-offline', ...packages], app);

  beforeAll(() => {
    writeFiles(app, {
      'package.json': { private: true, type: 'module' },
      'index.html': '<script type="module" src="/main.js"></script>',
    });
    cpSync('test/install/app', app, { recursive: true });
    install(specify());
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

  describe('with Preact', () => {
    beforeAll(() => void install(...peers));

    const withVite = (environment) => {
      writeFiles(app, { '.env': environment });
      run(join(process.cwd(), 'node_modules/.bin/vite'), ['build'], app);
      return readFileSync(join(app, 'dist/assets', readdirSync(join(app, 'dist/assets'))[0]), 'utf8');
    };
    const withRollup = async (options) =>
      (
        await (
          await rollup({ input, plugins: [nodeResolve({ browser: true, ...options })], onwarn() {} })
        ).generate({ inlineDynamicImports: true })
      ).output[0].code;
    const withEsbuild = async (options) =>
      (await esbuild({ entryPoints: [input], bundle: true, format: 'esm', write: false, ...options })).outputFiles[0]
        .text;

    it.each([
      ['Vite', 'lean', () => withVite('')],
      ['Vite in development', 'checked', () => withVite('NODE_ENV=development')],
      ['Rollup', 'lean', () => withRollup()],
      ['Rollup with the development condition', 'checked', () => withRollup({ exportConditions: ['development'] })],
      ['esbuild', 'lean', () => withEsbuild()],
      ['esbuild with the development condition', 'checked', () => withEsbuild({ conditions: ['development'] })],
      ['esbuild with both conditions', 'lean', () => withEsbuild({ conditions: ['development', 'production'] })],
    ])('%s gets the %s build, and the app runs', async (_, build, bundle) =>
      expect(await click(await bundle())).toBe(`${build} 1`),
    );

    it.runIf(name === 'npm pack').each([5, 6, 7])(
      'the types work on TypeScript %i, under bundler and nodenext resolution',
      (version) => {
        install(`typescript@${version}`);
        cpSync('test/types/wiring.tsx', join(app, 'wiring.tsx'));
        for (const [module, moduleResolution] of [
          ['esnext', 'bundler'],
          ['nodenext', 'nodenext'],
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
