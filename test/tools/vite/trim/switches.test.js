// Each app needs a path in a roundabout way. It is built for production, and run.

import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';

import { trim } from 'bough-di/vite';
import { build, createLogger } from 'vite';
import { describe, expect, it } from 'vitest';
import { node, withFolder } from '../../../project.js';
import { bundleDom } from '../../dom.js';

const withDom = `${bundleDom()}
  globalThis.window = new Window({ url: 'http://localhost/a?q=1' });
  for (const name of ['document', 'location', 'history']) globalThis[name] = window[name];
  for (const name of ['addEventListener', 'removeEventListener', 'scrollTo']) globalThis[name] = () => {};`;

/** Only an app that uses Preact or React Router needs a DOM. */
const runnerFor = (files) => `${JSON.stringify(files).includes('react') ? withDom : ''}
  globalThis.print = (text) => { console.log(text); process.exit(); };
  await import('./dist/main.js');`;

// Each app is a package of its own, so it cannot find this one by name.
const ownAlias = [
  { find: /^bough-di$/, replacement: `${process.cwd()}/dist/lean/index.js` },
  { find: /^bough-di\/(.+)$/, replacement: `${process.cwd()}/dist/lean/$1.js` },
];

/** Builds main.js, and gives the plugin's report to `then`, with the folder. */
const built = (
  files,
  then,
  { plugins = [], selfContained, verbose = true, define, rolldownOptions, ...options } = {},
) =>
  withFolder({ ...files, 'package.json': { type: 'module' }, 'run.js': runnerFor(files) }, async (root) => {
    let report = '';
    const warnings = [];
    await build({
      root,
      configFile: false,
      logLevel: 'error',
      customLogger: {
        ...createLogger('error'),
        info(text) {
          if (text.startsWith('Bough')) report = text;
        },
        warn(text) {
          if (text.startsWith('Bough')) warnings.push(text);
        },
      },
      define,
      plugins: [...plugins, trim({ verbose, selfContained })],
      resolve: { alias: ownAlias },
      worker: { format: 'es', plugins: () => [trim()], rolldownOptions: { output: { entryFileNames: 'worker.js' } } },
      build: {
        modulePreload: false,
        target: 'es2022',
        ...options,
        rolldownOptions: { input: `${root}/main.js`, output: { entryFileNames: 'main.js' }, ...rolldownOptions },
      },
    });
    return then(report, root, warnings);
  });
const outcome = (files, ...options) => built(files, (report, root) => [report, node(`${root}/run.js`)], ...options);

const onPreact = `import { h, render } from 'preact';
  const show = (vnode) => render(vnode, document.body);`;

/** For each path: its words in the report unless a flag guards it, the names it imports from bough-di, and code that prints "kept" with it. */
const needs = {
  schemas: [
    'the validation of options',
    'createContainer, Configuration, options, token, value',
    `const T = token('T'), schema = { '~standard': { validate: () => ({ value: 'kept' }) } };
    print(createContainer([value(Configuration, { a: 1 }), options(T, 'a', schema)]).get(T));`,
  ],
  defaults: [
    "tokens' defaults",
    'createContainer, token, value',
    "print(createContainer().get(token('T', (self) => value(self, 'kept'))));",
  ],
  releasedValues: [
    'onDispose of a value',
    'createContainer, onDispose, token, value',
    "createContainer(onDispose(value(token('T'), 'kept'), (text) => print(text))).dispose();",
  ],
  decoratorFunctions: [
    'disposal support for decorator functions',
    'createContainer, decorate, singleton',
    `let ends = 0; class A { dispose() { ends++; } }
    const root = createContainer([singleton(A), decorate(A, [], (inner) => Object.create(inner))]);
    root.get(A); root.dispose(); print(ends === 1 ? 'kept' : ends);`,
  ],
  factories: [
    undefined,
    'asyncSingleton, createContainer, factory, getAsync, token, transient',
    `const A = token('A'), B = token('B');
    const root = createContainer([asyncSingleton(A, [], async () => 'kept'), transient(B, [A], String)]);
    getAsync(root, factory(B)).then((make) => print(make()));`,
  ],
  requestNotes: [
    'async support for owned',
    'asyncSingleton, createContainer, getAsync, perResolve, singleton, token',
    `const [Unit, A, B] = ['Unit', 'A', 'B'].map((name) => token(name));
    const root = createContainer([perResolve(Unit, [], () => ({})), asyncSingleton(A, [Unit], async (unit) => unit), singleton(B, [A, Unit], Object.is)]);
    getAsync(root, B).then((isSame) => print(isSame && 'kept'));`,
  ],
  reservedScopes: [
    'async support for owned',
    'asyncScoped, createContainer, getAsync, owned, token',
    `const A = token('A');
    getAsync(createContainer(asyncScoped(A, [], async () => 'kept')), owned(A)).then(({ value }) => print(value));`,
  ],
  transients: [
    'the disposal of transients',
    'token, transient',
    `${onPreact} import { ServiceScope, useService } from 'bough-di/preact';
    const A = token('A', (self) => transient(self, [], () => ({ dispose: () => print('kept') })));
    show(h(ServiceScope, null, h(() => void useService(A)))); show(h(ServiceScope));`,
  ],
  composites: [
    'the disposal of transients',
    'composite, token',
    `${onPreact} import { ServiceScope, useService } from 'bough-di/preact';
    const A = token('A'), provide = composite(A, [], () => ({ dispose: () => print('kept') }));
    show(h(ServiceScope, { provide }, h(() => void useService(A)))); show(h(ServiceScope, { provide }));`,
  ],
  navigation: [
    'Navigate in the routes of scopedRouter',
    'createContainer, Navigate',
    `import { scopedRouter } from 'bough-di/react-router'; import { createMemoryRouter } from 'react-router';
    scopedRouter(createContainer(), createMemoryRouter, [
      { path: '/', provide: [], loader: ({ scope }) => scope.get(Navigate)('next') },
      { path: '/next', loader: () => print('kept') },
    ]);`,
  ],
  wrappers: [
    undefined,
    'scopeSignal',
    `${onPreact} import { ServiceScope, useService } from 'bough-di/preact';
    const Row = () => void useService(scopeSignal).addEventListener('abort', () => print('kept'));
    show(h(ServiceScope, null, h(Row))); show(h(ServiceScope));`,
  ],
  effects: [
    undefined,
    'onMount',
    `${onPreact} import { ServiceScope } from 'bough-di/preact';
    show(h(ServiceScope, { provide: onMount([], () => print('kept')) }));`,
  ],
};

const ways = {
  directly: (names, code) => ({ 'main.js': `import { ${names} } from 'bough-di'; ${code}` }),
  'through a barrel': (names, code) => ({
    'barrel.js': `export { ${names} } from 'bough-di';`,
    'main.js': `import { ${names} } from './barrel.js'; ${code}`,
  }),
  'through a namespace': (names, code) => ({
    'main.js': `import * as di from 'bough-di'; const { ${names} } = di; ${code}`,
  }),
  'in a lazy chunk': (names, code) => ({
    'main.js': "import { createContainer } from 'bough-di'; createContainer().dispose(); import('./late.js');",
    'late.js': `import { ${names} } from 'bough-di'; ${code}`,
  }),
  'in a package': (names, code) => ({
    'main.js': "import 'kit';",
    'node_modules/kit/package.json': {
      name: 'kit',
      type: 'module',
      main: 'index.js',
      dependencies: { 'bough-di': '*' },
    },
    'node_modules/kit/index.js': `import { ${names} } from 'bough-di'; ${code}`,
  }),
};

describe.each(Object.entries(needs))('%s', (name, [words, names, code]) => {
  // Where a module's presence decides, every way to import it gives the same evidence.
  const isReadFromCalls = ['schemas', 'defaults', 'releasedValues', 'decoratorFunctions', 'navigation'].includes(name);
  it.each(Object.keys(ways).filter((way) => isReadFromCalls || /lazy|package/.test(way)))(
    'is kept when used %s',
    async (way) => {
      const user = /lazy/.test(way) ? 'late.js' : /package/.test(way) ? 'the package kit' : '(main|barrel).js';
      const line = new RegExp(`kept ${words}.* in ${user}\\.$`, 'm');
      expect(await outcome(ways[way](names, code))).toEqual([
        words ? expect.stringMatching(line) : expect.any(String),
        'kept',
      ]);
    },
  );
});

it("a worker's bundle is judged apart from the page's", () => {
  const [, names, code] = needs.defaults;
  const files = {
    'main.js': `import { token } from 'bough-di'; new Worker(new URL('./work.js', import.meta.url), { type: 'module' }).postMessage(token('A'));`,
    'work.js': `import { ${names} } from 'bough-di'; const print = console.log; ${code}`,
  };
  return built(files, (report, root) =>
    expect([report, node(`${root}/dist/worker.js`)]).toEqual(["Bough left out tokens' defaults.", 'kept']),
  );
});

it('what scan finds keeps what it needs', async () => {
  const [, printed] = await outcome({
    'main.js': `import { createContainer, scan } from 'bough-di'; const found = import.meta.glob('./found/*.js', { eager: true });
      print(createContainer(scan(found)).get(found['./found/a.js'].A).text);`,
    'found/a.js': `import { service, token, value } from 'bough-di';
      export class A { constructor(text) { this.text = text; } } service({ deps: [token('T', (self) => value(self, 'kept'))] })(A);`,
  });
  expect(printed).toBe('kept');
});

const loadingPage = `${onPreact} import { asyncSingleton, token } from 'bough-di'; import { ServiceScope, useAsyncService } from 'bough-di/preact';
  let loads = 0; const A = token('A'), Page = () => useAsyncService(A);
  const list = asyncSingleton(A, [], async () => 'load ' + ++loads), App = () => h(ServiceScope, { provide: list }, h(Page));`;

it("a prerender in a lazy chunk keeps a server's retries", async () => {
  const main = `${loadingPage} import('preact-render-to-string').then(async (server) => print(await server.renderToStringAsync(h(App))));`;
  expect(await outcome({ 'main.js': main })).toEqual([
    expect.stringContaining("kept a server's retries"),
    expect.stringContaining('load 1'),
  ]);
});

it.each([
  ['compat', 'kept'],
  ['hooks', 'left out'],
])("with Preact's %s, the handling of hidden trees is %s", (part, verdict) =>
  built(
    {
      'main.js': `${loadingPage} import * as part from 'preact/${part}'; show(h(part.Suspense ?? 'p', null, h(App)));`,
    },
    (report) => expect(report).toContain(`${verdict} the handling of what Preact's Suspense hides`),
  ),
);

it.each([
  ['injects', { rolldownOptions: { transform: { inject: { MAKE: ['bough-di', 'token'] } } } }],
  ['defines', { define: { MAKE: 'token' } }],
])('a call that the bundler %s keeps what it needs', async (_, options) => {
  const main = `import { createContainer, token, value } from 'bough-di'; globalThis.A = token('A');
    print(createContainer().get(MAKE('T', (self) => value(self, 'kept'))));`;
  expect((await outcome({ 'main.js': main }, options))[1]).toBe('kept');
});

it("leaves the app's own text alone", async () => {
  const text = '__BOUGH_defaults true /* USES.defaults */';
  expect((await outcome({ 'main.js': `import { token } from 'bough-di'; print(token('${text}').name);` }))[1]).toBe(
    text,
  );
});

it("React Router's own import() of a route module keeps nothing", () =>
  built(
    {
      'main.js': `import { token } from 'bough-di'; import { createBrowserRouter, Link } from 'react-router';
        globalThis.all = [token('A'), createBrowserRouter, Link];`,
    },
    (report, root) => {
      expect(readFileSync(`${root}/dist/main.js`, 'utf8')).toMatch(/import\(\w+\.module\)/);
      expect(report).toContain("left out tokens' defaults");
    },
  ));

describe('an app that needs no switch', () => {
  const main = `${loadingPage} show(h(App));`;

  it('is told what was left out', () =>
    built({ 'main.js': main }, (report) => expect(report).toMatch(/^(Bough left out .*\n?){5,}$/)));

  it.each([
    ['an external module', "import('remote/app');", { rolldownOptions: { external: ['remote/app'] } }],
    ['a computed import', 'import(/* @vite-ignore */ location.hash);', {}],
    ['an import that the bundler ignores', "import(/* @vite-ignore */ '/plugins/extra.js');", {}],
    ['a federation', '', { plugins: [{ name: 'module-federation' }] }],
  ])('keeps everything beside %s', (_, code, options) =>
    built({ 'main.js': main + code }, (report) => expect(report).toMatch(/^(Bough kept .*\n?){5,}$/), options),
  );

  it('says in one line, unasked, that outside code has kept everything', () =>
    built(
      { 'main.js': `${main} import(/* @vite-ignore */ location.hash);` },
      (report, _, warnings) =>
        expect([report, ...warnings]).toEqual([
          '',
          expect.stringMatching(/^.*everything.* in main\.js\..*selfContained.*$/),
        ]),
      { verbose: false },
    ));

  it('is trimmed beside its own chunks, and beside text that looks like an import', () =>
    built(
      {
        'main.js': `${main} import('./late.js'); globalThis.help = 'use import(name)';`,
        'late.js': 'globalThis.late = 1;',
      },
      (report, _, warnings) => expect([report.includes('kept'), warnings]).toEqual([false, []]),
    ));

  it('is trimmed beside a computed import, if it says that this stays within the bundle', () =>
    built(
      { 'main.js': `${main} import(/* @vite-ignore */ location.hash);` },
      (report) => expect(report).not.toContain('kept'),
      { selfContained: true },
    ));

  it.each([
    ['a library', { lib: { entry: 'main.js', formats: ['es'] } }],
    ['a server', { ssr: true }],
  ])('is not touched in the build of %s', (_, options) =>
    built(
      { 'main.js': main },
      (report, root) =>
        expect([report, /_[\da-f]{10}_/.test(readFileSync(`${root}/dist/main.js`, 'utf8'))]).toEqual(['', false]),
      options,
    ),
  );

  it('has a source map that still points at the right words', () =>
    built(
      { 'main.js': main },
      (_, root) => {
        const [code, text] = ['main.js', 'main.js.map'].map((file) => readFileSync(`${root}/dist/${file}`, 'utf8'));
        const payload = JSON.parse(text);
        const map = new SourceMap(payload);
        const origins = code.split('\n').flatMap((line, row) =>
          [...line.matchAll(/(?<=\.)(?:createScope|dispose)\b/g)].map(({ 0: word, index }) => {
            const { originalSource, originalLine, originalColumn } = map.findEntry(row, index);
            const source = payload.sourcesContent[payload.sources.indexOf(originalSource)];
            return source.split('\n')[originalLine].startsWith(word, originalColumn);
          }),
        );
        expect(origins.length).toBeGreaterThan(1);
        expect(origins).not.toContain(false);
      },
      { sourcemap: true },
    ));
});

describe('the comparison of lists', () => {
  const head = `${onPreact} import { token, value } from 'bough-di'; import { useScope } from 'bough-di/preact';
    const A = token('A'), make = () => [value(A, 1)], scopes = new Set(), Probe = () => void scopes.add(useScope());`;
  const tail = 'for (const turn of [0, 1]) show(h(App, { turn })); print(scopes.size);';
  const named = "import { ServiceScope } from 'bough-di/preact';";
  const app = (list) => `const App = ({ turn }) => h(ServiceScope, { provide: ${list} }, h(Probe));`;
  const others = {
    'list.js': 'export const fixed = []; export let loose = []; export const renew = () => { loose = []; };',
    'barrel.js': "export { ServiceScope } from 'bough-di/preact';",
  };

  it.each([
    ['one constant', 'left out', `${named} const list = make(); ${app('list')}`],
    ['one imported constant', 'left out', `${named} import { fixed } from './list.js'; ${app('fixed')}`],
    ['an inline list', 'kept', `${named} ${app('make()')}`],
    [
      'an imported variable',
      'kept',
      `${named} import { loose, renew } from './list.js'; const App = () => (renew(), h(ServiceScope, { provide: loose }, h(Probe)));`,
    ],
    [
      'a parameter that hides a constant',
      'kept',
      `${named} const list = []; const App = ({ list = make() }) => h(ServiceScope, { provide: list }, h(Probe));`,
    ],
    [
      'two constants that take turns',
      'kept',
      `${named} const both = [h(ServiceScope, { provide: make() }, h(Probe)), h(ServiceScope, { provide: make() }, h(Probe))], App = ({ turn }) => both[turn];`,
    ],
    [
      'a list that is made in a loop',
      'kept',
      `${named} const both = []; for (const _ of 'ab') both.push(h(ServiceScope, { provide: make() }, h(Probe))); const App = ({ turn }) => both[turn];`,
    ],
    ['spread props', 'kept', `${named} const App = () => h(ServiceScope, { ...{ provide: make() } }, h(Probe));`],
    [
      'a copied element',
      'kept',
      `${named} import { cloneElement } from 'preact'; const App = () => cloneElement(h(ServiceScope), { provide: make() }, h(Probe));`,
    ],
    ['a barrel', 'kept', `import { ServiceScope } from './barrel.js'; ${app('make()')}`],
  ])('for %s is %s, and the scope stays', async (_, verdict, code) => {
    expect(await outcome({ ...others, 'main.js': `${head} ${code} ${tail}` })).toEqual([
      expect.stringContaining(`${verdict} the comparison of`),
      '1',
    ]);
  });
});
