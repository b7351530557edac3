// What the check makes of installed packages that do not use Bough.

import { describe, expect, it } from 'vitest';
import { withFolder } from '../../project.js';
import { buildFolder, buildSnippet, edited, filesIn, headlines, verdictOf } from './helpers.js';

const installed = (name, code, folder = `node_modules/${name}`) => ({
  [`${folder}/package.json`]: { name, type: 'module', main: 'index.js' },
  [`${folder}/index.js`]: code,
});

const names = ['Theme', 'Shell', 'Toaster', 'ThemeProvider', 'observer', 'toast', 'makeTable'];
const kit = installed(
  'kit',
  `${names.map((name) => `export const ${name} = (given) => given;`).join('')} export class Client {}`,
);
const build = (code, files, config) =>
  buildSnippet(
    `import { ${names}, Client } from 'kit';
    const WithA = ({ children }) => <ServiceScope provide={value(A, 1)}>{children}</ServiceScope>;
    const app = (content) => show(<ServiceScope><WithA />{content}</ServiceScope>);\n${code}`,
    { ...kit, ...files },
    config,
  );

it.each([
  ['children', (inside) => `<Theme>${inside}</Theme>`],
  ['an element in a prop', (inside) => `<Theme header={${inside}} />`],
  ['a component in a prop', (inside) => `<Theme Header={() => ${inside}} />`],
  ['a function as a child', (inside) => `<Theme>{() => ${inside}}</Theme>`],
  ['a list of options', (inside) => `<Theme tabs={[{ label: 'a', view: ${inside} }]} />`],
  ['a wrapped component', (inside) => `{h(observer(() => ${inside}))}`],
  ['a part of a result', (inside) => `{makeTable({ cell: () => ${inside} }).rows}`],
])('follows %s to where the package renders', async (_, through) => {
  expect(verdictOf(await build(`app(<WithA>${through('<UsesA />')}</WithA>);`))).toBe('sound');
  expect(verdictOf(await build(`app(<>${through('<UsesA />')}</>);`))).toBe('MISSING: A');
});

it.each([
  [
    'a toast made outside the scope that shows it',
    'const Notice = () => void toast(<UsesA />); app(<><Notice /><WithA><Toaster /></WithA></>);',
  ],
  ['an element made in a handler', 'app(<Theme onDone={() => toast(<UsesA />)} />);'],
  ["the app's provider inside a higher-order component", 'const Both = observer(WithA); app(<Both><UsesA /></Both>);'],
  [
    "the app's provider, taken from a Map",
    "const Found = new Map([['a', WithA]]).get('a'); app(<Found><UsesA /></Found>);",
  ],
  ['a layout handed to a package', 'app(<Shell layout={WithA}><UsesA /></Shell>);'],
  [
    'components that a provider passes down',
    'app(<ThemeProvider components={{ h1: UsesA }}><WithA><Theme /></WithA></ThemeProvider>);',
  ],
  ['a list given to a package', 'app(<Shell services={[value(A, 1)]}><UsesA /></Shell>);'],
])('raises no alarm for %s', async (_, code) => expect(verdictOf(await build(code))).toMatch(/^(sound|unchecked)$/));

it('a layout handed to a package hides no fault outside packages', async () =>
  expect(verdictOf(await build('app(<><Shell layout={WithA} /><UsesA /></>);'))).toBe('MISSING: A'));

it('the one root scope is above what renders at an unknown place, but of two neither is', async () => {
  const code = 'toast(<UsesA />); show(<WithA />);';
  expect(verdictOf(await build(code))).toBe('sound');
  expect(verdictOf(await build(`${code} show(<ServiceScope provide={singleton(B)} />);`))).toBe('unchecked');
});

it("a package's class is a token like any other", async () => {
  const asks = 'const Asks = () => useService(Client);';
  expect(verdictOf(await build(`${asks} app(<Asks />);`))).toBe('MISSING: Client');
  const listed = `${asks} show(<ServiceScope provide={[singleton(Client)]}><WithA /><Asks /><UsesA /></ServiceScope>);`;
  expect(verdictOf(await build(listed))).toBe('MISSING: A');
});

it('a report names a token of the same name from another copy of the package', async () => {
  const files = {
    ...installed('kit', 'export class Client {}', 'inner/node_modules/kit'),
    'inner/list.js':
      "import { singleton } from 'bough-di'; import { Client } from 'kit';\nexport const list = singleton(Client);",
  };
  const { error } = await build(
    "import { list } from './inner/list.js'; show(<ServiceScope provide={list}>{h(() => useService(Client))}</ServiceScope>);",
    files,
  );
  expect(error).toContain('Another token named Client is registered at inner/list.js:2');
});

describe('route tables of real routers', () => {
  const shared = `const Layout = () => <ServiceScope provide={value(A, 1)}><R.Outlet /></ServiceScope>; const Blank = () => null;
    const app = (content) => show(<ServiceScope>{content}</ServiceScope>);`;
  const files = {
    'page.tsx': "import { UsesA } from './main'; export const Component = () => <UsesA />; export default Component;",
  };
  const tanStack = (options) => (inner, outer) =>
    `import * as R from '@tanstack/react-router'; ${shared}
    const root = R.createRootRoute();
    const layout = R.createRoute({ getParentRoute: () => root, id: 'layout', component: Layout });
    const route = (parent, isAsking) => R.createRoute({ getParentRoute: () => parent, path: 'a', ...(isAsking ? ${options} : {}) });
    const routeTree = root.addChildren([layout.addChildren([route(layout, ${inner})]), route(root, ${outer})]);
    app(<R.RouterProvider router={R.createRouter({ routeTree })} />);`;
  const objects = (options) => (inner, outer) =>
    `import * as R from 'react-router'; ${shared}
    const route = (isAsking) => ({ path: 'a', ...(isAsking ? ${options} : { element: null }) });
    app(<R.RouterProvider router={R.createBrowserRouter([{ element: <Layout />, children: [route(${inner})] }, route(${outer})])} />);`;
  const elements = (wrap) => (inner, outer) => {
    const route = (isAsking) => `<R.Route path="a" element={<${isAsking ? 'UsesA' : 'Blank'} />} />`;
    return `import * as R from 'react-router'; ${shared} app(${wrap(`<R.Route element={<Layout />}>${route(inner)}</R.Route>${route(outer)}`)});`;
  };
  it.each([
    ['objects', objects('{ element: <UsesA /> }')],
    ['objects with a lazy module', objects("{ lazy: () => import('./page') }")],
    ['objects with a lazy member', objects("{ lazy: { Component: async () => (await import('./page')).default } }")],
    ['elements', elements((routes) => `<R.BrowserRouter><R.Routes>${routes}</R.Routes></R.BrowserRouter>`)],
    [
      'elements made into objects',
      elements(
        (routes) => `<R.RouterProvider router={R.createBrowserRouter(R.createRoutesFromElements(<>${routes}</>))} />`,
      ),
    ],
    ["TanStack's routes", tanStack('{ component: UsesA }')],
    [
      "TanStack's lazy components",
      tanStack("{ component: R.lazyRouteComponent(() => import('./page'), 'Component') }"),
    ],
  ])("in %s, a layout's scope covers its child routes and no others", async (_, app) => {
    expect(verdictOf(await buildSnippet(app(true, false), files))).toBe('sound');
    expect(verdictOf(await buildSnippet(app(false, true), files))).toBe('MISSING: A');
  });
});

describe('a React app with a query provider, a route table and a dialog', () => {
  const desk = filesIn('test/tools/check/fixtures/desk');
  const buildDesk = (files) =>
    withFolder(files, (folder) =>
      buildFolder(folder, { oxc: { jsx: { runtime: 'automatic', importSource: 'react' } } }),
    );

  it('has every request checked', async () =>
    expect(await buildDesk(desk)).toMatchObject({
      error: '',
      summary: 'Bough checked 5 requests, and could not check 0.',
    }));

  it.each([
    ['MISSING: Tickets', ['main.jsx', 'element: <Invoices />', 'element: <><TicketList /><Invoices /></>']],
    ['MISSING: QueryClient', ['main.jsx', 'singleton(QueryClient), ', '']],
    ['MISSING: Reply', ['ticket.jsx', '<Dialog.Trigger>Reply', '<Dialog.Trigger><Editor />']],
    ['MISSING: Billing', ['main.jsx', ', singleton(Billing)', '']],
  ])('reports %s', async (headline, edit) =>
    expect(headlines((await buildDesk(edited(desk, edit))).error)).toEqual([headline]),
  );
});

it('finds the root scope of an app that starts in a callback', async () =>
  expect(verdictOf(await build("toast(<UsesA />); addEventListener('load', () => show(<WithA />));"))).toBe('sound'));

it("allows for the app's provider when it comes through a context", async () => {
  const code = `import { useContext } from 'preact/hooks'; const Layout = createContext();
    const Page = () => h(useContext(Layout), null, <UsesA />); app(<Layout.Provider value={WithA}><Page /></Layout.Provider>);`;
  expect(verdictOf(await build(code))).toBe('unchecked');
});

it("follows a package's component that a much-used hook returns", async () => {
  const code = `import { useContext } from 'preact/hooks'; const Slots = createContext(); const useSlots = () => useContext(Slots);
    const Part = ({ children }) => h(useSlots().In, null, children);
    app(<>${[1, 2, 3, 4, 5, 6, 7].map((id) => `<Part id={${id}} />`).join('')}<Part><UsesA /></Part></>);`;
  expect(verdictOf(await build(code))).toBe('MISSING: A');
});

it('follows a helper that makes the same function for many routes', async () => {
  const code = `const asRoute = (options) => (chunk) => ({ ...options, Component: chunk.View });
    const route = (View) => ({ lazy: () => Promise.resolve({ View }).then(asRoute({})) });
    app(<Shell routes={[${'route(() => null), '.repeat(7)} route(UsesA)]} />);`;
  expect(verdictOf(await build(code))).toBe('MISSING: A');
});
