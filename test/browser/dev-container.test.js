// A container that a module makes as it loads, under the dev server.

import { writeFileSync } from 'node:fs';
import preact from '@preact/preset-vite';
import { bough } from 'bough-di/vite';
import { expect, it } from 'vitest';
import { withDevServer } from './dev-harness.js';

const ticker = (label) => `export class Ticker {
  label = '${label}';
  constructor() { (window.running ??= new Set()).add(this); }
  dispose() { window.running.delete(this); }
}`;

const files = {
  'index.html': '<script type="module" src="/main.jsx"></script>',
  'ticker.js': ticker('first'),
  'container.js': `import { createContainer, eager, singleton } from 'bough-di'; import { Ticker } from './ticker.js';
    export const root = createContainer([eager(singleton(Ticker))]);`,
  'App.jsx': `import { ServiceProvider, useService } from 'bough-di/preact'; import { root } from './container.js'; import { Ticker } from './ticker.js';
    const Label = () => <p>{useService(Ticker).label}</p>;
    export const App = () => <ServiceProvider scope={root}><Label /></ServiceProvider>;`,
  'main.jsx': "import { render } from 'preact'; import { App } from './App.jsx'; render(<App />, document.body);",
};

it('each edit of an eager service leaves one copy running', () =>
  withDevServer(files, [preact(), bough()], async ({ page, root }) => {
    await page.getByText('first').waitFor();
    for (const label of ['second', 'third']) {
      writeFileSync(`${root}/ticker.js`, ticker(label));
      await page.getByText(label).waitFor();
      expect(await page.evaluate(() => [...window.running].map((each) => each.label))).toEqual([label]);
    }
  }));
