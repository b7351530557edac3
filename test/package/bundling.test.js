import { readdirSync, readFileSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { build as esbuild } from 'esbuild';
import { rollup } from 'rollup';
import { build as vite } from 'vite';
import { describe, expect, it } from 'vitest';
import { sizeOptions } from '../../scripts/size-method.js';
import { withFolder } from '../project.js';

const entries = ['', '/preact', '/preact-iso', '/signals', '/debug', '/inspector'].map((path) => `bough-di${path}`);
const bundle = async (contents, options) =>
  (await esbuild({ ...sizeOptions, stdin: { contents, resolveDir: '.' }, write: false, ...options })).outputFiles[0]
    .text;

it.each(['production', 'development'])(
  'importing every entry and using nothing bundles to nothing (%s)',
  async (condition) => {
    const source = entries
      .map((entry, index) => `import * as unused${index} from '${entry}'; import '${entry}';`)
      .join('\n');
    expect(await bundle(source, { conditions: [condition], logLevel: 'silent' })).toBe('');
  },
);

it('the lean build has no explanations, and an app has no feature that it does not import', async () => {
  expect(await bundle("export * from 'bough-di'; export * from 'bough-di/preact';")).not.toMatch(
    /circular import|Nothing is registered|CAPTIVE/,
  );
  const code = await bundle("export { createContainer, scan, getAsync, singleton, decorate } from 'bough-di';");
  expect(code).not.toMatch(/CONFIG|TextDecoder|Proxy|AbortController/);
  expect(await bundle("export { options } from 'bough-di';")).not.toMatch(/TextDecoder|Bad JSON/);
});

it('the built package evaluates no text', () => {
  const files = readdirSync('dist', { recursive: true }).filter((file) => file.endsWith('.js'));
  expect(files.length).toBeGreaterThan(12);
  const found = files.flatMap((file) =>
    [...readFileSync(`dist/${file}`, 'utf8').matchAll(/\beval\(|\bFunction\(|\.toString\(\w*/g)].map(([text]) => [
      file,
      text,
    ]),
  );
  // The plugin's parser prints one number in hexadecimal.
  expect(found).toEqual([['checked/modules/babel-parser.js', '.toString(16']]);
});

describe.each([
  [
    'Vite',
    async (input) =>
      (await vite({ configFile: false, logLevel: 'silent', build: { write: false, rolldownOptions: { input } } }))
        .output,
  ],
  ['Rollup', async (input) => (await (await rollup({ input, plugins: [nodeResolve()] })).generate({})).output],
  [
    'esbuild',
    async (input) =>
      (
        await esbuild({ ...sizeOptions, entryPoints: [input], splitting: true, outdir: 'out', write: false })
      ).outputFiles.map(({ path, text }) => ({ fileName: path, code: text })),
  ],
])('with %s', (bundler, build) => {
  // esbuild does not carry a function's annotation into other files, so its users mark the call.
  const pure = bundler === 'esbuild' ? '/* @__PURE__ */' : '';
  const service = (name) => `
    import { singleton, token } from 'bough-di';
    class ${name}Service { run() { return '${name} code'; } }
    export const ${name} = ${pure} token('${name}', (self) => singleton(self, ${name}Service));`;
  const files = {
    'route-service.js': service('Routed'),
    'shared.js': `${service('Unused')} export const Used = token('Used');`,
    'route.js': "import { Routed } from './route-service.js'; export const open = (scope) => scope.get(Routed);",
    'main.js': `import { createContainer } from 'bough-di'; import { Used } from './shared.js';
      const root = createContainer(); root.has(Used); import('./route.js').then(({ open }) => open(root).run());`,
  };

  it("an unused default service is dropped, and a route's moves to its chunk", async () => {
    const chunks = await withFolder(files, (folder) => build(`${folder}/main.js`));
    const holding = (text) =>
      chunks.filter(({ code }) => code?.includes(text)).map(({ fileName }) => /(\w+)[^/]*$/.exec(fileName)[1]);
    expect([holding('Unused code'), holding('Routed code')]).toEqual([[], ['route']]);
  });
});
