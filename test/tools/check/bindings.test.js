// The check knows fakes, routes made for any router, and the React binding.

import { describe, expect, it } from 'vitest';
import { withFolder } from '../../project.js';
import { buildFolder, buildSnippet, page, verdictOf } from './helpers.js';

const inScope = (list) => `show(<ServiceScope provide={[${list}]}><UsesA /></ServiceScope>);`;
const iso = "import { withNavigation } from 'bough-di/preact-iso';";

it.each([
  ['sound', inScope('di.fake(A, {})')],
  ['sound', inScope('singleton(A, [B], () => 1), di.override([false, [value(A, 1)]])')],
  ['MISSING: A > B', inScope('value(A, 1), di.override([maybe && singleton(A, [B], () => 1)])')],
  ['MISSING: A', inScope('di.fake(B, {})')],
  ['sound', iso + inScope('withNavigation(), singleton(A, [di.Navigate], () => 1)')],
  ['MISSING: A > RouteParams', iso + inScope('withNavigation(), singleton(A, [di.RouteParams], () => 1)')],
])('gives %s for %s', async (verdict, code) => expect(verdictOf(await buildSnippet(code))).toBe(verdict));

it('says what provides Navigate outside a route', async () => {
  const { error } = await buildSnippet(inScope('singleton(A, [di.Navigate], () => 1)'));
  expect(error).toContain('Outside routes, list withNavigation() from bough-di/preact-iso');
});

describe('an app with both bindings', () => {
  const imports = `import * as React from 'bough-di/react'; import { scopedRouter } from 'bough-di/react-router';
    import * as R from 'react-router'; const list = [value(A, 1)];`;

  it.each([
    ['NO_SCOPE', '<React.ServiceScope provide={list}><UsesA /></React.ServiceScope>'],
    ['MISSING: A', '<ServiceScope><React.ServiceScope provide={list}><UsesA /></React.ServiceScope></ServiceScope>'],
    [
      'NO_SCOPE',
      "<R.RouterProvider router={scopedRouter(createContainer(list), R.createBrowserRouter, [{ path: '/', Component: UsesA }])} />",
    ],
  ])('gets %s and the cure for %s', async (verdict, app) => {
    const result = await buildSnippet(`${imports} show(${app});`);
    expect(verdictOf(result)).toBe(verdict);
    expect(result.error).toContain('Import this hook from bough-di/react.');
  });

  it('follows an alias from one binding to the other', async () => {
    const code = `${imports} show(<React.ServiceScope provide={list}><UsesA /></React.ServiceScope>);`;
    const config = { resolve: { alias: { 'bough-di/preact': 'bough-di/react' } } };
    expect(verdictOf(await buildSnippet(code, {}, config))).toBe('sound');
  });

  it("gives each hook its own binding's scope", async () => {
    const code = `${imports} const UsesB = () => React.useService(B);
      show(<ServiceScope provide={list}><React.ServiceScope provide={singleton(B)}><UsesA /><UsesB /></React.ServiceScope></ServiceScope>);`;
    expect(verdictOf(await buildSnippet(code))).toBe('sound');
  });
});

const head = (binding, router) => `import { Navigate, RouteParams, singleton } from 'bough-di';
  import { createScopedRoute, useService } from 'bough-di/${binding}'; import * as R from '${router}';
  class Post {}
  const scopedRoute = createScopedRoute(() => ({ params: R.useParams(), navigate() {} }));
  const Page = () => useService(Post).title;
  const PostRoute = scopedRoute(Page, singleton(Post, [RouteParams, Navigate]));
  const OtherRoute = scopedRoute(Page);`;
const wouter = (name) =>
  `<R.Switch><R.Route path="/:id" component={PostRoute} /><R.Route path="/"><${name} /></R.Route></R.Switch>`;

it.each([
  [
    'wouter on Preact',
    'preact',
    'wouter-preact',
    (name) => `import { render } from 'preact'; render(${wouter(name)}, document.body);`,
  ],
  [
    'wouter with hydrateRoot',
    'react',
    'wouter',
    (name) => `import { hydrateRoot } from 'react-dom/client'; hydrateRoot(document.body, ${wouter(name)});`,
  ],
  [
    'React Router with a lazy component',
    'react',
    'react-router',
    (
      name,
    ) => `import React from 'react'; import ReactDOM from 'react-dom/client'; const Lazy = React.lazy(async () => ({ default: ${name} }));
      const router = R.createBrowserRouter([{ path: '/:id', Component: PostRoute }, { path: '/', element: <React.Suspense><Lazy /></React.Suspense> }]);
      ReactDOM.createRoot(document.body).render(<R.RouterProvider router={router} />);`,
  ],
])('knows the routes of createScopedRoute, under %s', async (_, binding, router, main) => {
  const build = (name) =>
    withFolder({ 'index.html': page('main.jsx'), 'main.jsx': head(binding, router) + main(name) }, (folder) =>
      buildFolder(folder, { oxc: { jsx: { runtime: 'automatic', importSource: binding } } }),
    );
  expect(verdictOf(await build('PostRoute'))).toBe('sound');
  expect(verdictOf(await build('OtherRoute'))).toBe('MISSING: Post');
});

it.each([
  ['sound', "['from', 1]"],
  ['MISSING', "['from', 2]"],
  ['unchecked', "['from', maybe]"],
])('compares an array key by its items, and gives %s for %s', async (verdict, key) => {
  const code = `const Row = () => useService(keyed(A, ${key}));
    show(<ServiceScope provide={[value(A, 1), value(keyed(A, ['from', 1]), 1)]}><UsesA /><Row /></ServiceScope>);`;
  expect(verdictOf(await buildSnippet(code)).split(':')[0]).toBe(verdict);
});

it('counts an entry as present if a later render may add it to the list', async () => {
  const code = `function Panel() { const [isOpen, open] = useState(false);
    return <ServiceScope provide={[isOpen && value(A, 1)]}><a onClick={() => open(true)} />{isOpen && <UsesA />}</ServiceScope>; }
    show(<Panel />);`;
  expect(verdictOf(await buildSnippet(code))).toBe('sound');
});

it.each(['react-router', 'tanstack-router'])('knows what withNavigation() of bough-di/%s provides', async (entry) => {
  const app = (list) =>
    buildSnippet(`import { withNavigation } from 'bough-di/${entry}';
      createContainer([${list}, singleton(B, [di.Navigate, di.Revalidate])]); ${inScope('value(A, 1)')}`);
  expect(verdictOf(await app('withNavigation()'))).toBe('sound');
  expect((await app('value(di.Navigate, 1)')).error).toMatch(/MISSING: B > Revalidate.*list withNavigation\(\)/s);
});

it.each([
  ['sound', 'scopedRoute(UsesA, [])'],
  ['MISSING: A > RouteParams', 'UsesA'],
])("gives %s for an app's scoped service that needs RouteParams, in %s", async (verdict, page) => {
  const code = `const Page = ${page}; show(<ServiceScope provide={scoped(A, [RouteParams], Object)}><Page /></ServiceScope>);`;
  expect(verdictOf(await buildSnippet(code))).toBe(verdict);
});
