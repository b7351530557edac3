// Routers that open scopes.

import { describe, expect, it } from 'vitest';
import { withFolder } from '../../project.js';
import { buildFolder, page, verdictOf } from './helpers.js';

const tokens = `import { token } from 'bough-di'; import { useService } from 'bough-di/react';
  export const Api = token('Api'), Team = token('Team'), Post = token('Post');
  export const ShowsTeam = () => useService(Team), ShowsPost = () => useService(Post);`;
const head = `import { asyncSingleton, awaited, createContainer, RouteParams, singleton, value } from 'bough-di';
  import { Api, Post, ShowsPost, ShowsTeam, Team } from '/tokens.jsx';`;
const start = `import { createRoot } from 'react-dom/client'; const root = createContainer(value(Api, 1));`;

const build = (files, edits = []) => {
  const all = { ...files };
  for (const [name, from, to] of edits) {
    expect(all[name]).toContain(from);
    all[name] = all[name].replace(from, to);
  }
  return withFolder({ 'index.html': page('main.jsx'), 'tokens.jsx': tokens, ...all }, (folder) =>
    buildFolder(folder, { oxc: { jsx: { runtime: 'automatic', importSource: 'react' } } }),
  );
};

describe('React Router', () => {
  const files = {
    'main.jsx': `${head} ${start} import { scopedRouter } from 'bough-di/react-router'; import { createBrowserRouter, Outlet, RouterProvider } from 'react-router';
      const router = scopedRouter(root, createBrowserRouter, [{
        path: 'team/:team',
        provide: [asyncSingleton(Team, [Api, RouteParams], fetch), awaited(Team)],
        scopeKey: (outer) => outer.get(Api),
        middleware: [({ scope }) => scope.get(Api)],
        loader: ({ scope }) => scope.get(Team),
        element: <><ShowsTeam /><Outlet /></>,
        children: [{ path: 'post', lazy: () => import('./post.jsx') }, { path: 'other', handle: { provide: value(Post, 1) }, Component: ShowsPost }],
      }]);
      createRoot(document.body).render(<RouterProvider router={router} />);`,
    'post.jsx': `${head} export const provide = [singleton(Post, [Team], Object)];
      export const action = async ({ scope }) => scope.get(Post); export const Component = () => <ShowsPost />;`,
  };

  it('checks every request of a correct app', async () =>
    expect(await build(files)).toMatchObject({
      error: '',
      warnings: [],
      summary: 'Bough checked 7 requests, and could not check 0.',
    }));

  it.each([
    [
      "a layout's loader that asks for its child's service",
      ['main.jsx', 'scope.get(Team)', 'scope.get(Post)'],
      'MISSING: Post',
    ],
    [
      "a scopeKey that asks for its own route's service",
      ['main.jsx', 'outer.get(Api)', 'outer.get(Team)'],
      'MISSING: Team',
    ],
    ['a list that is missing from a chunk', ['post.jsx', 'export const provide', 'const provide'], 'MISSING: Post'],
    [
      "a boundary that asks for its own route's service",
      ['main.jsx', 'element: <><ShowsTeam />', 'errorElement: <ShowsTeam />, element: <>'],
      'MISSING: Team',
    ],
    ['an async service that is not awaited', ['main.jsx', ', awaited(Team)', ''], 'NOT_READY: Team'],
    ['an awaited service that nothing lists', ['main.jsx', 'awaited(Team)', 'awaited(Team, Post)'], 'MISSING: Post'],
  ])('reports %s', async (_, edit, verdict) => expect(verdictOf(await build(files, [edit]))).toBe(verdict));

  it("fails the build for a boundary that asks for its own route's service, behind a guard too", async () => {
    const { error } = await build(files, [
      ['main.jsx', 'element: <>', 'errorElement: <ShowsTeam />, element: <>'],
      ['main.jsx', '[{\n', '[{ Component: () => (window.user ? <Outlet /> : <p />), children: [{\n'],
      ['main.jsx', '}]);', '}] }]);'],
    ]);
    expect(error).toContain('MISSING: Team');
  });

  it('knows a list in the handle of a <Route>', async () => {
    const main = (
      list,
    ) => `${head} ${start} import { scopedRouter } from 'bough-di/react-router'; import * as R from 'react-router';
      const routes = R.createRoutesFromElements(<R.Route handle={{ provide: value(Team, 1) }} element={<><ShowsTeam /><R.Outlet /></>}>
        <R.Route path="a" handle={{ provide: ${list} }} element={<ShowsPost />} /><R.Route path="b" handle={{ provide: value(Post, 1) }} /></R.Route>);
      createRoot(document.body).render(<R.RouterProvider router={scopedRouter(root, R.createBrowserRouter, routes)} />);`;
    const verdicts = [];
    for (const list of ['value(Post, 2)', '[]']) verdicts.push(verdictOf(await build({ 'main.jsx': main(list) })));
    expect(verdicts).toEqual(['sound', 'MISSING: Post']);
  });

  it.each([
    ['a view', 'scopeKey: (outer) => outer.get(Api), Component: ShowsTeam'],
    ['a handle', 'handle: { scopeKey: (outer) => outer.get(Api) }, Component: ShowsTeam'],
    ['only children', 'scopeKey: (outer) => outer.get(Api), children: [{ index: true, Component: ShowsTeam }]'],
  ])('opens a scope for a route with a scopeKey, no list and %s', async (_, route) => {
    const main = `${head} import { scoped } from 'bough-di'; import { createRoot } from 'react-dom/client';
      import { scopedRouter } from 'bough-di/react-router'; import { createBrowserRouter, RouterProvider } from 'react-router';
      const root = createContainer([value(Api, 1), scoped(Team, [RouteParams], Object)]);
      createRoot(document.body).render(<RouterProvider router={scopedRouter(root, createBrowserRouter, [{ ${route} }])} />);`;
    expect(await build({ 'main.jsx': main })).toMatchObject({
      error: '',
      warnings: [],
      summary: expect.stringContaining('Bough checked 2 requests'),
    });
    const withoutKey = ['main.jsx', 'scopeKey: (outer) => outer.get(Api)', 'id: "a"'];
    expect(verdictOf(await build({ 'main.jsx': main }, [withoutKey]))).toBe('MISSING: Team > RouteParams');
  });

  it('gives a lazy route no loader that its module does not export', async () => {
    const main = `${head} ${start} import { scopedRouter } from 'bough-di/react-router'; import { createBrowserRouter, RouterProvider } from 'react-router';
      const convert = ({ load, default: Component }) => ({ Component, loader: load && (({ scope }) => load(scope.get(Team))) });
      const routes = [{ path: 'a', lazy: () => import('./a.jsx').then(convert) }, { path: 'b', provide: value(Team, 1), lazy: () => import('./b.jsx').then(convert) }];
      createRoot(document.body).render(<><RouterProvider router={scopedRouter(root, createBrowserRouter, routes)} /></>);`;
    const pages = {
      'a.jsx': 'export default () => <p />;',
      'b.jsx': 'export const load = String; export default () => <p />;',
    };
    expect(await build({ 'main.jsx': main, ...pages })).toMatchObject({ error: '', warnings: [] });
  });

  it("names this router's own withNavigation for a container that lacks Navigate", async () => {
    const needsNavigate = ['main.jsx', 'value(Api, 1)', 'singleton(Api, [Navigate], Object)'];
    const { error } = await build(files, [needsNavigate, ['main.jsx', 'RouteParams,', 'Navigate, RouteParams,']]);
    expect(error).toContain('list withNavigation() from bough-di/react-router');
    expect(error).not.toContain('preact-iso');
  });

  it('names the cure for a list under a plain router', async () => {
    const { error } = await build(files, [
      ['main.jsx', 'scopedRouter(root, createBrowserRouter, ', 'createBrowserRouter('],
      [
        'main.jsx',
        '<RouterProvider router={router} />',
        '<ServiceProvider scope={root}><RouterProvider router={router} /></ServiceProvider>',
      ],
      ['main.jsx', 'const router', "import { ServiceProvider } from 'bough-di/react'; const router"],
    ]);
    expect(error).toContain("in a route's list. Only a router from scopedRouter() opens that.");
  });
});

describe('TanStack Router, from files', () => {
  const route = `${head} import { createFileRoute, createRootRouteWithContext, Outlet } from '@tanstack/react-router';`;
  const files = {
    'main.jsx': `${head} ${start} import { scopedRouter } from 'bough-di/tanstack-router'; import { createRouter, RouterProvider } from '@tanstack/react-router';
      import { Route as Top } from './top.jsx'; import { Route as TeamImport } from './team.jsx'; import { Route as PostImport } from './post.jsx';
      const TeamRoute = TeamImport.update({ path: '/team/$team', getParentRoute: () => Top });
      const PostRoute = PostImport.update({ path: '/post', getParentRoute: () => TeamRoute });
      const routeTree = Top._addFileChildren({ Team: TeamRoute._addFileChildren({ PostRoute }) })._addFileTypes();
      const router = scopedRouter(createRouter({ routeTree, context: { scope: root } }));
      createRoot(document.body).render(<RouterProvider router={router} />);`,
    'top.jsx': `${route} export const Route = createRootRouteWithContext()({ beforeLoad: ({ context }) => context.scope.get(Api) });`,
    'team.jsx': `${route} export const Route = createFileRoute('/team/$team')({
      staticData: { provide: [singleton(Team, [Api, RouteParams], Object)] },
      loader: ({ context: { scope } }) => scope.get(Team), component: () => <><ShowsTeam /><Outlet /></> });`,
    'post.jsx': `${route} export const Route = createFileRoute('/team/$team/post')({
      staticData: { provide: () => import('./list.jsx') }, loader: { handler: ({ context }) => context.scope.get(Post) }, component: ShowsPost });`,
    'list.jsx': `${head} export const provide = singleton(Post, [Team], Object);`,
  };

  it('checks every request of a correct app', async () =>
    expect(await build(files)).toMatchObject({
      error: '',
      warnings: [],
      summary: 'Bough checked 5 requests, and could not check 0.',
    }));

  it.each([
    ["a guard at the top that asks for a route's service", ['top.jsx', 'get(Api)', 'get(Team)'], 'MISSING: Team'],
    ['a list in a chunk that lacks a service', ['list.jsx', 'singleton(Post, [Team], Object)', '[]'], 'MISSING: Post'],
    ['a container that lacks one', ['main.jsx', 'value(Api, 1)', '[]'], 'MISSING: Api'],
  ])('reports %s', async (_, edit, verdict) => expect(verdictOf(await build(files, [edit]))).toBe(verdict));

  it.each([
    ['sound', 'scopeKey: () => 1'],
    ['MISSING: Team > RouteParams', ''],
  ])('gives %s for a route with no list and the static data { %s }', async (verdict, data) => {
    const edits = [
      ['team.jsx', 'provide: [singleton(Team, [Api, RouteParams], Object)]', data],
      ['main.jsx', 'value(Api, 1)', '[value(Api, 1), scoped(Team, [RouteParams], Object)]'],
      ['main.jsx', 'RouteParams,', 'RouteParams, scoped,'],
    ];
    expect(verdictOf(await build(files, edits))).toBe(verdict);
  });

  const notFoundPage = ['team.jsx', 'loader:', 'notFoundComponent: () => <ShowsTeam />, loader:'];
  const thrown = (code) => [
    ['post.jsx', 'Outlet }', 'notFound, Outlet }'],
    ['post.jsx', 'loader: {', `beforeLoad: () => { ${code} }, loader: {`],
  ];

  it.each([
    ['sound', 'nothing throws notFound()', []],
    ['MISSING: Team', 'a child throws notFound()', thrown('if (window.isGone) throw notFound();')],
    ['unchecked', 'a child names the route to show', thrown("throw notFound({ routeId: '__root__' });")],
    ['unchecked', 'a service throws notFound()', thrown('class Posts { load() { throw notFound(); } }')],
    [
      'unchecked',
      'the child that throws has its own page',
      [...thrown('throw notFound();'), ['post.jsx', 'component:', 'notFoundComponent: () => <p />, component:']],
    ],
  ])("gives %s for a not-found page that uses its route's service, if %s", async (verdict, _, edits) =>
    expect(verdictOf(await build(files, [notFoundPage, ...edits]))).toBe(verdict),
  );
});
