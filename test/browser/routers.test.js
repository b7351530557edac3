// A small app on each router, under the dev server and StrictMode: a session, a lazy page with a loader, and edits.

import { writeFileSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import { bough } from 'bough-di/vite';
import { expect, it } from 'vitest';
import { withDevServer } from './dev-harness.js';
import { go, press, textOf } from './harness.js';

const shared = {
  'index.html': '<div id="root"></div><script type="module" src="/main.jsx"></script>',
  'main.jsx': `import { StrictMode } from 'react'; import { createRoot } from 'react-dom/client'; import { App } from './App.jsx';
    createRoot(document.getElementById('root')).render(<StrictMode><App /></StrictMode>);`,
  'running.js': `export class Running {
    constructor(name) { this.name = name; (window.running ??= new Set()).add(this); }
    dispose() { window.running.delete(this); }
  }`,
  'session.js': `import { Running } from './running.js';
    export class Auth { user = 'ann'; }
    export class Session extends Running { constructor({ user }) { super(user); } }`,
  'post.js': `import { Running } from './running.js';
    export class Post extends Running { title = 'draft'; constructor({ id }) { super('post ' + id); } }`,
  'root.js': `import { createContainer, singleton } from 'bough-di'; import { Auth } from './session.js';
    export const root = createContainer(singleton(Auth));`,
};

const services = `import { RouteParams, singleton } from 'bough-di'; import { useService } from 'bough-di/react';`;

const frame = (link) => `function Frame() {
  const [auth, reload] = [useService(Auth), useReload()];
  const become = (user) => () => { auth.user = user; reload(); };
  return <><h1>{useService(Session).name}</h1><Link to=${link}>Next</Link>
    <button onClick={become('bob')}>Switch</button><button onClick={become()}>Log out</button><Outlet /></>;
}`;

const apps = {
  'React Router': {
    'Page.jsx': `${services} import { useLoaderData } from 'react-router'; import { Post } from './post.js';
      export const provide = [singleton(Post, [RouteParams])];
      export const loader = ({ scope }) => 'loaded ' + scope.get(Post).name;
      export function Component() { return <p>page {useService(Post).title} {useLoaderData()}<input /></p>; }`,
    'App.jsx': `${services} import { scopedRouter } from 'bough-di/react-router'; import { useMemo } from 'react';
      import { createBrowserRouter, Link, Outlet, redirect, RouterProvider, useRevalidator } from 'react-router';
      import { root } from './root.js'; import { Auth, Session } from './session.js';
      const useReload = () => useRevalidator().revalidate;
      ${frame('"/post/2"')}
      const makeRouter = () => scopedRouter(root, createBrowserRouter, [
        { path: '/', loader: () => redirect('/post/1'), HydrateFallback: () => null },
        { path: '/login', element: <h1>Log in</h1> },
        { provide: [singleton(Session, [Auth])], scopeKey: (outer) => outer.get(Auth).user, Component: Frame, HydrateFallback: () => null,
          middleware: [({ scope }) => { if (!scope.get(Auth).user) throw redirect('/login'); }],
          children: [{ path: '/post/:id', lazy: () => import('./Page.jsx') }] },
      ]);
      // StrictMode calls this twice, so there is a spare router after each edit.
      export function App() { return <RouterProvider router={useMemo(makeRouter, [])} />; }`,
  },
  'TanStack Router': {
    'Page.jsx': `${services} import { useLoaderData } from '@tanstack/react-router'; import { Post } from './post.js';
      export const provide = [singleton(Post, [RouteParams])];
      export const loader = ({ context }) => 'loaded ' + context.scope.get(Post).name;
      export function Page() { return <p>page {useService(Post).title} {useLoaderData({ strict: false })}<input /></p>; }`,
    'App.jsx': `${services} import { scopedRouter } from 'bough-di/tanstack-router';
      import { createRootRoute, createRoute, createRouter, Link, Outlet, redirect, RouterProvider, useRouter } from '@tanstack/react-router';
      import { root } from './root.js'; import { Auth, Session } from './session.js'; import { loader, Page, provide } from './Page.jsx';
      const useReload = () => useRouter().invalidate;
      ${frame('"/post/2"')}
      const top = createRootRoute();
      const session = createRoute({ getParentRoute: () => top, id: 'session', component: Frame,
        staticData: { provide: [singleton(Session, [Auth])], scopeKey: (outer) => outer.get(Auth).user },
        beforeLoad: ({ context }) => { if (!context.scope.get(Auth).user) throw redirect({ to: '/login' }); } });
      const routeTree = top.addChildren([
        createRoute({ getParentRoute: () => top, path: '/', beforeLoad: () => { throw redirect({ to: '/post/1' }); } }),
        createRoute({ getParentRoute: () => top, path: '/login', component: () => <h1>Log in</h1> }),
        session.addChildren([createRoute({ getParentRoute: () => session, path: '/post/$id', staticData: { provide }, loader, component: Page })]),
      ]);
      const router = scopedRouter(createRouter({ routeTree, context: { scope: root } }));
      export function App() { return <RouterProvider router={router} />; }`,
  },
};

it.each(Object.keys(apps))('%s keeps what an edit has not changed, and ends a session with its user', (name) => {
  const files = { ...shared, ...apps[name] };
  return withDevServer(files, [react(), bough()], async ({ page, root, logged }) => {
    const body = () => textOf(page.locator('#root'));
    const running = () => expect.poll(() => page.evaluate(() => [...window.running].map((each) => each.name).sort()));
    /** Gives the names of the services that are built anew. */
    const edit = async (file, from, to) => {
      await page.evaluate(() => {
        window.before = new Set(window.running);
      });
      files[file] = files[file].replace(from, to);
      writeFileSync(`${root}/${file}`, files[file]);
      await body().toContain(/\w+/.exec(to)[0]);
      await running().toEqual(['ann', 'post 1']);
      return page.evaluate(() => [...window.running].flatMap((each) => (window.before.has(each) ? [] : each.name)));
    };
    await body().toContain('page draft loaded post 1');
    await page.locator('input').fill('typed');
    expect([await edit('Page.jsx', 'page {', 'view {'), await page.locator('input').inputValue()]).toEqual([
      [],
      'typed',
    ]);
    expect(await edit('Page.jsx', "'loaded", "'fetched")).toEqual([]);
    expect(await edit('post.js', 'draft', 'final')).toEqual(['post 1']);

    await go(page, 'Next');
    await running().toEqual(['ann', 'post 2']);
    await page.goBack();
    await running().toEqual(['ann', 'post 1']);
    await press(page, 'Switch');
    await running().toEqual(['bob', 'post 1']);
    await press(page, 'Log out');
    await body().toBe('Log in');
    await running().toEqual([]);
    expect(logged.filter((text) => /MISSING|could not check [1-9]/.test(text))).toEqual([]);
  });
});

const routersOfOnePage = {
  'React Router': `import { scopedRouter } from 'bough-di/react-router'; import { createBrowserRouter, RouterProvider } from 'react-router';
    const router = scopedRouter(root, createBrowserRouter, [{ path: '/', provide, Component: Page }]);`,
  'TanStack Router': `import { scopedRouter } from 'bough-di/tanstack-router';
    import { createRootRoute, createRoute, createRouter, RouterProvider } from '@tanstack/react-router';
    const top = createRootRoute();
    const routeTree = top.addChildren([createRoute({ getParentRoute: () => top, path: '/', staticData: { provide }, component: Page })]);
    const router = scopedRouter(createRouter({ routeTree, context: { scope: root } }));`,
};

it.each(Object.keys(routersOfOnePage))('%s shows an edited service on a page in a file of its own', (name) => {
  const files = {
    ...shared,
    'Page.jsx': `${services} import { Post } from './post.js';
      export function Page() { return <p>page {useService(Post).title}</p>; }`,
    'App.jsx': `${services} import { root } from './root.js'; import { Page } from './Page.jsx'; import { Post } from './post.js';
      const provide = [singleton(Post, [RouteParams])];
      ${routersOfOnePage[name]}
      export function App() { return <RouterProvider router={router} />; }`,
  };
  return withDevServer(files, [react(), bough()], async ({ page, root }) => {
    await page.getByText('page draft').waitFor();
    const errors = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    writeFileSync(`${root}/post.js`, files['post.js'].replace('draft', 'final'));
    await textOf(page.locator('#root')).toBe('page final');
    await expect.poll(() => page.evaluate('window.running.size')).toBe(1);
    expect(errors).toEqual([]);
  });
});
