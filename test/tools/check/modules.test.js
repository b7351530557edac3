// The check reads the modules that the bundler has, and leaves the bundler as it was.

import { writeFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { bough } from 'bough-di/vite';
import { rollup, watch } from 'rollup';
import { createServer } from 'vite';
import { expect, it, onTestFinished } from 'vitest';
import { withFolder } from '../../project.js';
import { buildFolder, buildSnippet, page, verdictOf } from './helpers.js';

const list = (entries) =>
  `import { value } from 'bough-di'; import { A } from '/main.tsx'; export const list = () => [${entries}];`;
const withList = (from) =>
  `import { list } from '${from}'; show(<ServiceScope provide={list()}><UsesA /></ServiceScope>);`;
const withPlugin = (plugin) => ({ plugins: [{ name: 'other', enforce: 'pre', ...plugin }, bough({ verbose: true })] });

it.each([
  [
    'a virtual module',
    'virtual:app.list',
    (code) => ({
      resolveId: (id) => (id === 'virtual:app.list' ? `\0${id}` : null),
      load: (id) => (id === '\0virtual:app.list' ? code : null),
    }),
  ],
  ['a load hook', './list.js', (code) => ({ load: (id) => (id.endsWith('/list.js') ? code : null) })],
  ['an id with a query', './list.js?variant', (code) => ({ load: (id) => (id.endsWith('?variant') ? code : null) })],
  [
    'a later transform',
    './list.js',
    (code) => ({ enforce: 'post', transform: (_, id) => (id.endsWith('/list.js') ? code : null) }),
  ],
])('takes a list from %s', async (_, from, pluginFor) => {
  const build = (entries) =>
    buildSnippet(withList(from), { 'list.js': list('') }, withPlugin(pluginFor(list(entries))));
  expect(verdictOf(await build('value(A, 1)'))).toBe('sound');
  expect(verdictOf(await build(''))).toBe('MISSING: A');
});

const fromGlob = (glob) =>
  `show(<ServiceScope provide={Object.values(import.meta.glob(${glob})).map((each) => each.list())}><UsesA /></ServiceScope>);`;
const sound = 'show(<ServiceScope provide={value(A, 1)}><UsesA /></ServiceScope>);';
const faulty =
  "import { h, render } from 'preact'; import { UsesA } from '/main.tsx'; render(h(UsesA), document.body);";

it.each([
  ['a glob with a base', fromGlob("'./*.js', { eager: true, base: '/lists' }")],
  [
    'examples globbed as text',
    `console.log(import.meta.glob('./examples/*.js', { query: '?raw', eager: true })); ${sound}`,
  ],
  ['an example imported as text', `import text from './examples/faulty.js?raw'; console.log(text); ${sound}`],
  [
    'an in-source test',
    `${sound} if (import.meta.vitest) import.meta.vitest.it('needs a scope', () => show(<UsesA />));`,
  ],
  ['a branch that the build drops', `${sound} if (import.meta.env.SSR) show(<UsesA />);`],
])('raises no alarm for %s', async (_, code) => {
  const files = { 'lists/a.js': list('value(A, 1)'), 'examples/faulty.js': faulty };
  expect(verdictOf(await buildSnippet(code, files))).toBe('sound');
});

it('follows an aliased glob and an aliased template import, under a path with brackets', () => {
  const head =
    "import { h, render } from 'preact'; import { ServiceScope, useService } from 'bough-di/preact'; import { A } from './token.js';";
  const main = (lists) =>
    `${head} render(h(ServiceScope, { provide: ${lists} }, h(() => useService(A))), document.body);`;
  const files = {
    'app (1)/token.js': 'export class A {}',
    'app (1)/lists/a.js':
      "import { singleton } from 'bough-di'; import { A } from '../token.js'; export default singleton(A);",
    'app (1)/glob.js': main("Object.values(import.meta.glob('@/lists/*.js', { eager: true, import: 'default' }))"),
    'app (1)/template.js': main(`(await import(\`@/lists/\${location.hash}.js\`)).default`),
  };
  return withFolder(files, async (folder) => {
    const root = `${folder}/app (1)`;
    for (const entry of ['glob.js', 'template.js']) {
      writeFileSync(`${root}/index.html`, page(entry));
      expect(verdictOf(await buildFolder(root, { resolve: { alias: { '@': root } } }))).toBe('sound');
    }
  });
});

it('reads import assertions, and reports in a module that a plugin has to compile first', async () => {
  const asserted =
    "import data from './a.json' assert { type: 'json' }; show(<ServiceScope>{data}<UsesA /></ServiceScope>);";
  expect(verdictOf(await buildSnippet(asserted, { 'a.json': '1' }))).toBe('MISSING: A');
  const compiler = withPlugin({ transform: (code, id) => (id.endsWith('.odd') ? code.replace('%%', '') : null) });
  expect(verdictOf(await buildSnippet(withList('./list.odd'), { 'list.odd': `%%${list('')}` }, compiler))).toBe(
    'MISSING: A',
  );
});

it('reports in a build that has an external', async () => {
  const config = { build: { rolldownOptions: { external: ['from-a-cdn'] } } };
  expect(
    verdictOf(await buildSnippet("import 'from-a-cdn'; show(<ServiceScope><UsesA /></ServiceScope>);", {}, config)),
  ).toBe('MISSING: A');
});

it('checks what an entry exports where the entry renders it', async () => {
  const config = { build: { ssr: 'main.tsx' } };
  expect(verdictOf(await buildSnippet(sound, {}, config))).toBe('sound');
  const beside = 'show(<ServiceScope><ServiceScope provide={value(A, 1)} /><UsesA /></ServiceScope>);';
  expect(verdictOf(await buildSnippet(beside, {}, config))).toBe('MISSING: A');
});

it('the dev server leaves a classic script as it is, and brings its client into no module', () =>
  withFolder({ 'worker.js': 'self.answer = 1;', 'worklet.js': 'export const answer = 1;' }, async (root) => {
    const server = await createServer({
      root,
      configFile: false,
      logLevel: 'silent',
      optimizeDeps: { noDiscovery: true },
      plugins: [bough()],
    });
    onTestFinished(() => server.close());
    const served = async (name) => (await server.environments.client.transformRequest(name)).code;
    const self = {};
    new Script(await served('/worker.js')).runInNewContext({ self });
    expect(self.answer).toBe(1);
    expect(await served('/worklet.js')).not.toMatch(/import/);
  }));

const plainList = (entries) =>
  `import { singleton } from 'bough-di'; export class Cart {} export const list = [${entries}];`;
const plainApp = (folder, entries) => ({
  [`${folder}/list.js`]: plainList(entries),
  [`${folder}/main.js`]: `import { h, render } from 'preact'; import { ServiceScope, useService } from 'bough-di/preact';
    import { Cart, list } from './list.js'; render(h(ServiceScope, { provide: list }, h(() => useService(Cart))), document.body);`,
});
const optionsFor = (folder, plugins) => ({
  input: `${folder}/main.js`,
  external: [/^preact|^bough/],
  plugins,
  onLog() {},
});

it('watch mode recovers from a first build that fails', () =>
  withFolder(plainApp('.', ''), async (root) => {
    const seen = [];
    const watcher = watch({ ...optionsFor(root, [bough()]), output: { dir: `${root}/dist` } });
    onTestFinished(() => watcher.close());
    watcher.on('event', ({ code }) => seen.push(code));
    await expect.poll(() => seen, { timeout: 20_000 }).toContain('ERROR');
    // The watcher may not be listening yet, so the edit is made until it is heard.
    const edit = () => writeFileSync(`${root}/list.js`, plainList('singleton(Cart)')) ?? seen;
    await expect.poll(edit, { timeout: 20_000, interval: 400 }).toContain('BUNDLE_END');
    await watcher.close();
  }));

it('one plugin serves two builds at once', () =>
  withFolder({ ...plainApp('good', 'singleton(Cart)'), ...plainApp('bad', '') }, async (root) => {
    const plugins = [bough()];
    const results = await Promise.allSettled(
      ['good', 'bad', 'good'].map((name) => rollup(optionsFor(`${root}/${name}`, plugins))),
    );
    expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
  }));
