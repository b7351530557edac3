import { readFileSync } from 'node:fs';
import { beforeAll, expect, it, vi } from 'vitest';
import { withEsbuild, withRollup, withRspack, withVite, withWebpack } from './bundlers.js';
import { peers, project, useBrowser } from './helpers.js';

const open = useBrowser();
const source = readFileSync('test/install/every-export.js', 'utf8');
const exported = [...readFileSync('test/package/exports.txt', 'utf8').matchAll(/^(\S+): (\w+)$/gm)]
  .map(([, entry, name]) => ({ entry, name }))
  .filter(({ entry }) => !/vite|router$/.test(entry));

const isChecked = (code) => code.includes('circular import');

let app;
beforeAll(() => {
  app = project('bundlers', [...peers, 'webpack@5.114.5', '@rspack/core@2'], {
    'main.js': source,
  });
});

it('the app uses every export', () => {
  const body = source.replace(/^import .*$/gm, '');
  expect(exported.length).toBeGreaterThan(50);
  expect(exported.filter(({ name }) => !new RegExp(`\\b${name}\\b`).test(body))).toEqual([]);
});

it.each([
  ['Vite', withVite],
  ['Rollup', withRollup],
  ['esbuild', withEsbuild],
  ['webpack', withWebpack],
  [
    'webpack, ignoring exports',
    (folder) =>
      withWebpack(folder, {
        module: { rules: [{ test: /main\.js$/, resolve: { exportsFields: [], fullySpecified: false } }] },
      }),
  ],
  ['Rspack', withRspack],
])('every export works in a minified bundle from %s', async (_, bundle) => {
  const code = await bundle(app);
  expect([isChecked(code), code.includes('class Greeter')]).toEqual([false, false]);
  const errors = [];
  const page = await open(code, (error) => errors.push(error));
  await page
    .getByRole('button', { name: 'Graph' })
    .click()
    .finally(() => expect(errors).toEqual([]));
  await page.getByRole('img', { name: 'Dependency graph' }).waitFor();
  await page.getByRole('button', { name: 'Finish' }).click();
  expect(await vi.waitFor(async () => JSON.parse(await page.title()), 10_000)).toEqual({
    simple: ['A+B', 80, 'fake', 'hello!', 'any x', 'own'],
    lists: [['A', 'B'], 'meta', { port: 80 }],
    later: [81, 2, 81],
    scopes: [true, false, 'none'],
    parent: 80,
    scanned: true,
    loaded: 'loaded',
    fault: 'MISSING',
    anyRouter: 'fake78!',
    debug: [true, 'flowchart LR', 'MISSING'],
    page: [[{}, {}, 'function'], 'route', true],
    log: ['activated', 'close', 'closed', 'stopped'],
  });
  expect(errors).toEqual([]);
});

it.each([
  ['webpack', withWebpack],
  ['Rspack', withRspack],
])('%s gets the checked build in development', async (_, bundle) =>
  expect(isChecked(await bundle(app, { mode: 'development', devtool: false }))).toBe(true),
);
