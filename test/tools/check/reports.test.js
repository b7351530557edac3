import { nodeResolve } from '@rollup/plugin-node-resolve';
import { bough } from 'bough-di/vite';
import { rollup } from 'rollup';
import { expect, it } from 'vitest';
import { withFolder } from '../../project.js';
import { buildSnippet, headlines } from './helpers.js';

const inScope = (list, content = '<UsesA />') => `show(<ServiceScope provide={[${list}]}>${content}</ServiceScope>);`;

it.each([
  ['MISSING: A > B', inScope('singleton(A, [di.lazy(B)], () => 1)')],
  ['MISSING: A > B', inScope('value(A, 1), decorate(A, [B], () => 1)')],
  ['MISSING: B > A', inScope('transient(B, [A])', '')],
  ['MISSING: B > A', 'createContainer(singleton(B, [A]));'],
  ['MISSING: A[2]', `const Row = () => useService(keyed(A, 2)); ${inScope('value(keyed(A, 1), 1)', '<Row />')}`],
  [
    'MISSING: C > B',
    `const C = token('C', (self) => singleton(self, [B], () => 1)); const Row = () => useAsyncService(C); ${inScope('', '<Row />')}`,
  ],
  ['MISSING: A > RouteParams', inScope('scoped(A, [RouteParams], () => 1)')],
  ['CYCLE: A > B > A', inScope('singleton(A, [B], () => 1), singleton(B, [A])')],
  ['CAPTIVE: A > B', inScope('singleton(A, [B], () => 1), scoped(B)')],
  ['NO_SCOPE: A', inScope('scopedTo("route")(A, [], () => 1)')],
  ['NO_SCOPE', 'show(<UsesA />);'],
  ['NOT_READY: A > B', inScope('eager(singleton(A, [B], () => 1)), di.asyncSingleton(B, [], async () => 1)')],
  ['INVALID: A > B', inScope('singleton(A, [factory(B, RouteParams)], () => 1), singleton(B)')],
])('reports %s', async (headline, code) => expect(headlines((await buildSnippet(code)).error)).toEqual([headline]));

it('accepts optional, all, anyKey, a family, a default and the arguments of a factory', async () => {
  const code = `const [C, D, Repo] = [token('C', (self) => value(self, 1)), token('D'), di.family('Repo')];
    const Row = () => [optional(A), all(A), keyed(A, 1), Repo(B), C, factory(di.owned(B), D)].map((each) => useService(each));
    ${inScope('transient(anyKey(A), [di.requestedKey], () => 1), scoped(anyKey(Repo), B), scoped(B, [D])', '<Row />')}`;
  expect(await buildSnippet(code)).toMatchObject({ error: '', summary: expect.stringContaining('checked 1 ') });
});

it('gives the place, the components, the registration and a frame, once for one omission', async () => {
  const files = {
    'Header.tsx': `import { useService } from 'bough-di/preact';\nimport { B } from './main';\n\nexport function Header() {\n  const store = useService(B);\n  return useService(B) && store;\n}\n`,
  };
  const { error } = await buildSnippet(
    `import { Header } from './Header';\nconst Page = scopedRoute(Header, singleton(B));
    const Layout = () => <><Header /><Page /></>; const App = () => <ServiceScope><Layout /></ServiceScope>; show(<App />);`,
    files,
  );
  expect(error).toContain(`MISSING: B
Header.tsx:5:17  useService(B)
Header renders in App > Layout, where no scope provides it.
It is registered for a route, at main.tsx:12.
It also affects Header.tsx:6.

  3 |
  4 | export function Header() {
> 5 |   const store = useService(B);
    |                 ^
  6 |   return useService(B) && store;`);
  expect(headlines(error)).toHaveLength(1);
});

const twice = (Shared) => `${inScope('value(A, 1)', Shared)} ${inScope('', Shared)}`;

it.each([
  ['error', 'in one of two places', `const Shared = () => <UsesA />; ${twice('<Shared />')}`],
  ['error', 'everywhere, under a condition', `const Shared = () => maybe && <UsesA />; ${inScope('', '<Shared />')}`],
  [
    'error',
    'under a condition that only the failing place has',
    `const Own = () => maybe && <UsesA />; ${inScope('value(A, 1)')} ${inScope('', '<Own />')}`,
  ],
  [
    'error',
    'in one of two places that one condition shows',
    `const Both = () => <><ServiceScope provide={value(A, 1)}><UsesA /></ServiceScope><UsesA /></>; const App = () => maybe && <Both />; ${inScope('', '<App />')}`,
  ],
  [
    'warning',
    "under a shared component's condition",
    `const Shared = () => maybe && <UsesA />; ${twice('<Shared />')}`,
  ],
  [
    'warning',
    "after a shared component's early return",
    `function Shared() { if (maybe) return null; return <UsesA />; } ${twice('<Shared />')}`,
  ],
])('it is an %s to fail %s', async (severity, _, code) => {
  const { error, warnings } = await buildSnippet(code);
  expect({ error: headlines(error), warning: headlines(warnings.join('\n')) }).toEqual({
    error: [],
    warning: [],
    [severity]: ['MISSING: A'],
  });
});

it('a comment on the line above silences one report', async () => {
  const code = `function Row() {\n// bough-ignore\nuseService(B);\nuseService(A);\n} ${inScope('singleton(B, [RouteParams])', '<Row />')}`;
  expect(headlines((await buildSnippet(code)).error)).toEqual(['MISSING: A']);
});

it("runs none of the app's code, and keeps a name as text", async () => {
  const { error } = await buildSnippet(
    `globalThis.hasRun = true; const Row = () => useService(token('\\u0007x')); ${inScope('', '<Row />')}`,
  );
  expect([globalThis.hasRun, headlines(error)]).toEqual([undefined, ['MISSING: \ufffdx']]);
});

it('a module that cannot be parsed as written is read as its plugin leaves it', async () => {
  const odd = {
    name: 'odd',
    enforce: 'pre',
    transform: (code, id) => (id.endsWith('odd.js') ? code.replace('%%', '') : null),
  };
  const files = {
    'odd.js': "%% import { value } from 'bough-di'; import { A } from './main'; export const list = () => value(A, 1);",
  };
  const result = await buildSnippet(`import { list } from './odd.js'; ${inScope('list()')}`, files, {
    plugins: [odd, bough()],
  });
  expect(result).toMatchObject({ error: '', summary: 'Bough checked 1 request, and could not check 0.' });
});

it('checks a server build from what its entry exports', async () => {
  const server = `import { renderToString } from 'preact-render-to-string';
    export const respond = (user) => renderToString(<ServiceProvider scope={createContainer(value(B, user))}><UsesA /></ServiceProvider>);`;
  expect(headlines((await buildSnippet(server, {}, { build: { ssr: 'main.tsx' } })).error)).toEqual(['MISSING: A']);
});

it('works in Rollup, on JavaScript with h', () => {
  const main = (
    list,
  ) => `import { token, value } from 'bough-di'; import { ServiceScope, useService } from 'bough-di/preact'; import { h, render } from 'preact';
    const A = token('A'); render(h(ServiceScope, { provide: ${list} }, h(() => useService(A))), document.body);`;
  return withFolder({ 'sound.js': main('value(A, 1)'), 'broken.js': main('[]') }, async (folder) => {
    const logs = [];
    const bundle = (name) =>
      rollup({
        input: `${folder}/${name}.js`,
        plugins: [nodeResolve(), bough()],
        onLog: (_, { message }) => logs.push(message),
      });
    await bundle('sound');
    expect(logs).toContainEqual(expect.stringContaining('Bough checked 1 request, and could not check 0.'));
    await expect(bundle('broken')).rejects.toThrow('MISSING: A');
  });
});

it('a cycle that a decorator closes points at the decorator', async () => {
  const { error } = await buildSnippet(
    inScope('singleton(A, [], () => 1), singleton(B, [A]),\ndecorate(A, [B], (a) => a)'),
  );
  expect(error).toMatch(/CYCLE: .*\nmain\.tsx:\d+:1 {2}decorate\(A, \[B\]/);
});

it("says what provides a route's token", async () => {
  const { error } = await buildSnippet(inScope('singleton(A, [RouteParams], () => 1)'));
  expect(error).toContain("RouteParams is provided by a route's scope: wrap the page in scopedRoute().");
});

it('says where another token of the same name is registered', async () => {
  const { error } = await buildSnippet(inScope("value(token('A'), 1)"));
  expect(error).toMatch(/Another token named A is registered at main\.tsx:\d+/);
});

it.each([
  ['nothing loads it', '', ['NOT_READY: A > B']],
  ['only another service is loaded', "di.getAsync(window.scope, token('C'));", ['NOT_READY: A > B']],
  ['a dependant is loaded', 'di.getAsync(window.scope, A);', []],
  ['a component loads it', 'export const Loads = () => useAsyncService(di.owned(B));', []],
  ['something unknown is loaded', 'export const load = (scope, what) => di.getAsync(scope, what);', []],
  ['getAsync is passed on', "import { getAsync } from 'bough-di'; window.load = getAsync;", []],
])('useService of an async service, when %s', async (_, code, expected) => {
  const { error } = await buildSnippet(
    code + inScope('singleton(A, [B], () => 1), di.asyncSingleton(B, [], async () => 1)'),
  );
  expect(headlines(error)).toEqual(expected);
});

it("warns if it could check none of an app's requests, but not of a library's", async () => {
  const unplaced = 'window.pages = new Map([[1, UsesA]]); export const list = [value(A, 1)];';
  expect(await buildSnippet(unplaced)).toMatchObject({
    error: '',
    nothingChecked: expect.stringMatching(/\[plugin bough\] Bough could check none .*\n.*useService\(A\): /),
  });
  const library = await buildSnippet(unplaced, {}, { build: { lib: { entry: 'main.tsx', formats: ['es'] } } });
  expect([library.summary, library.nothingChecked]).toEqual([expect.stringContaining('checked 0 requests'), undefined]);
});
