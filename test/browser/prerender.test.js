// A trimmed Preact app that is prerendered by its own bundle, and then hydrated in Chromium.

import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { preview } from 'vite';
import { expect, it, onTestFinished } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';
import { run, withFolder } from '../project.js';

const files = {
  'index.html': '<div id="app"></div><script prerender type="module" src="/main.jsx"></script>',
  'vite.config.js': `import preact from '@preact/preset-vite'; import { trim } from 'bough-di/vite';
    export default { plugins: [preact({ prerender: { enabled: true, renderTarget: '#app' } }), trim({ verbose: true })] };`,
  'main.jsx': `import { asyncSingleton, RouteParams, token } from 'bough-di';
    import { ServiceScope, useAsyncService } from 'bough-di/preact'; import { scopedRoute } from 'bough-di/preact-iso';
    import { ErrorBoundary, hydrate, LocationProvider, Route, Router } from 'preact-iso'; import toHtml from 'preact-iso/prerender';
    let loads = 0; const Title = token('Title');
    const Page = scopedRoute(() => <a href="/next">{useAsyncService(Title)}</a>, asyncSingleton(Title, [RouteParams], async ({ id }) => (id ?? 'home') + ' ' + ++loads));
    const App = () => <ServiceScope><LocationProvider><ErrorBoundary><Router><Route path="/:id?" component={Page} /></Router></ErrorBoundary></LocationProvider></ServiceScope>;
    if (typeof window !== 'undefined') hydrate(<App />, document.getElementById('app'));
    export const prerender = async () => ({ html: (await toHtml(<App />)).html });`,
};

it('loads once on each side, and goes on to the next route', () =>
  withFolder(files, async (root) => {
    const report = run(resolve('node_modules/.bin/vite'), ['build'], root);
    expect(report).toMatch(/kept a server's retries.*left out/s);
    expect(readFileSync(`${root}/dist/index.html`, 'utf8')).toContain('home 1');
    const server = await preview({ root, configFile: false, preview: { host: '127.0.0.1', port: 0 } });
    const browser = await launchChromium();
    onTestFinished(() => Promise.all([browser.close(), server.close()]));
    const page = await browser.newPage();
    await page.goto(server.resolvedUrls.local[0]);
    await page.getByText('home 1').click();
    await page.getByText('next 2').waitFor();
  }));
