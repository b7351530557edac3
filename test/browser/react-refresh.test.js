// Edits to a React app under the dev server, with StrictMode on.

import { writeFileSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import { bough } from 'bough-di/vite';
import { expect, it } from 'vitest';
import { withDevServer } from './dev-harness.js';
import { textOf } from './harness.js';

const files = {
  'index.html': '<div id="root"></div><script type="module" src="/main.jsx"></script>',
  'main.jsx': `import { StrictMode } from 'react'; import { createRoot } from 'react-dom/client'; import { App } from './App.jsx';
    createRoot(document.getElementById('root')).render(<StrictMode><App /></StrictMode>);`,
  'tokens.js':
    "import { token } from 'bough-di'; export const Clock = token('Clock'); export const Unit = token('Unit'); export const Size = token('Size');",
  'running.js': `export class Running {
    constructor() { (window.running ??= new Set()).add(this); }
    dispose() { window.running.delete(this); }
  }`,
  'format.js': "export const format = (unit) => 'tick ' + unit;",
  'ticker.js': `import { format } from './format.js'; import { Running } from './running.js';
    export class Ticker extends Running { constructor(unit) { super(); this.text = 'old ' + format(unit); } }`,
  'services.js': `import { singleton, value } from 'bough-di'; import { Ticker } from './ticker.js'; import { Clock, Unit } from './tokens.js';
    export const services = [value(Unit, 'seconds'), singleton(Clock, Ticker, [Unit])];`,
  'post.js': "import { Running } from './running.js'; export class Post extends Running { title = 'draft'; }",
  'PostRoute.jsx': `import { singleton } from 'bough-di'; import { createScopedRoute, useService } from 'bough-di/react'; import { Post } from './post.js';
    const scopedRoute = createScopedRoute(() => ({ params: {}, navigate() {} }));
    function PostPage() { return <p>{useService(Post).title}</p>; }
    export const PostRoute = scopedRoute(PostPage, singleton(Post));`,
  'Status.jsx': `import { useService } from 'bough-di/react'; import { Clock, Size } from './tokens.js';
    export function Status() { return <p>status {useService(Clock).text} {useService(Size)}</p>; }`,
  'App.jsx': `import { value } from 'bough-di'; import { ServiceScope } from 'bough-di/react';
    import { PostRoute } from './PostRoute.jsx'; import { services } from './services.js'; import { Status } from './Status.jsx'; import { Size } from './tokens.js';
    export function App() {
      return <ServiceScope provide={services}><ServiceScope provide={[value(Size, 'small')]}><Status /></ServiceScope><PostRoute /><i>footer</i></ServiceScope>;
    }`,
};

it('every edit takes effect, and leaves nothing running', () =>
  withDevServer(files, [react(), bough()], async ({ page, root }) => {
    const current = { ...files };
    await page.getByText('draft').waitFor();
    /** Gives how many of the two services were built anew. */
    const edit = async (file, from, to) => {
      await page.evaluate(() => {
        window.before = new Set(window.running);
      });
      current[file] = current[file].replace(from, to);
      writeFileSync(`${root}/${file}`, current[file]);
      await textOf(page.locator('#root')).toContain(to);
      await expect.poll(() => page.evaluate(() => window.running.size)).toBe(2);
      return page.evaluate(() => [...window.running].filter((each) => !window.before.has(each)).length);
    };
    expect(await edit('Status.jsx', 'status', 'state')).toBe(0);
    expect(await edit('App.jsx', 'footer', 'bottom')).toBe(0);
    expect(await edit('App.jsx', 'small', 'large')).toBe(0);
    expect(await edit('post.js', 'draft', 'final')).toBe(1);
    expect(await edit('ticker.js', 'old', 'new')).toBe(2);
    expect(await edit('format.js', 'tick', 'tock')).toBe(2);
    expect(await edit('services.js', 'seconds', 'minutes')).toBe(2);
  }));

const liveApp = {
  'index.html': files['index.html'],
  'main.jsx': files['main.jsx'],
  'tokens.js': files['tokens.js'],
  'work.js':
    "export const work = (size) => { window.running = (window.running ?? 0) + 1; document.title = 'old ' + size.get(); return () => window.running--; };",
  'App.jsx': `import { live, onMount } from 'bough-di'; import { ServiceScope, useLive } from 'bough-di/react';
    import { Size } from './tokens.js'; import { work } from './work.js';
    function Shown() { return useLive(Size); }
    export function App() { return <ServiceScope provide={[live(Size, 'small'), onMount([Size], work)]}><Shown /></ServiceScope>; }`,
};

it('an edit reaches a live value and the work of onMount, which runs once', () =>
  withDevServer(liveApp, [react(), bough()], async ({ page, root }) => {
    await page.getByText('small').waitFor();
    writeFileSync(`${root}/App.jsx`, liveApp['App.jsx'].replace('small', 'large'));
    await page.getByText('large').waitFor();
    writeFileSync(`${root}/work.js`, liveApp['work.js'].replace('old', 'new'));
    await expect.poll(() => page.evaluate('[document.title, window.running]')).toEqual(['new large', 1]);
  }));

const helperApp = {
  ...liveApp,
  'App.jsx': `import { singleton, value } from 'bough-di'; import { ServiceScope, useService } from 'bough-di/react';
    import { Clock, Size, Unit } from './tokens.js'; import { work } from './work.js';
    const mark = (text) => text + '!';
    function Shown() { return useService(Clock); }
    export function App() {
      return <ServiceScope provide={[value(Size, 'small'), value(Unit, 'hours'), singleton(Clock, [Size], (given) => mark(work(given)))]}><Shown /></ServiceScope>;
    }`,
  'work.js': "export const work = (text) => 'old ' + text;",
};

it.each([false, true])(
  'an edit to a dependency, or to a helper in any file, takes effect (bundled: %s)',
  (bundledDev) =>
    withDevServer(
      helperApp,
      [react(), bough()],
      async ({ page, root }) => {
        const current = { ...helperApp };
        const edit = (file, from, to, shown) => {
          current[file] = current[file].replace(from, to);
          writeFileSync(`${root}/${file}`, current[file]);
          return page.getByText(shown).waitFor();
        };
        await page.getByText('old small!').waitFor();
        await page.evaluate('window.isSamePage = true');
        await edit('App.jsx', '[Size]', '[Unit]', 'old hours!');
        await edit('App.jsx', "'!'", "'?'", 'old hours?');
        await edit('work.js', 'old', 'new', 'new hours?');
        expect(await page.evaluate('window.isSamePage')).toBe(true);
      },
      { experimental: { bundledDev } },
    ),
);

it('a faulty edit is reported when the dev server bundles', () =>
  withDevServer(
    liveApp,
    [react(), bough()],
    async ({ page, root, logged }) => {
      await page.getByText('small').waitFor();
      writeFileSync(
        `${root}/App.jsx`,
        liveApp['App.jsx'].replace(
          'onMount([Size], work)',
          'onMount([Size], work), location.hash && onMount([class Absent {}], work)',
        ),
      );
      await expect.poll(() => logged.join('\n')).toMatch(/MISSING: .*Absent/);
    },
    { experimental: { bundledDev: true } },
  ));
