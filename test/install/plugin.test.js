import { expect, it } from 'vitest';
import { run, writeFiles } from '../project.js';
import { lockedAt, peers, project } from './helpers.js';

const main = (services) => `import { singleton, token, value } from 'bough-di';
import { ServiceScope } from 'bough-di/preact';
import { h, render } from 'preact';
import { Cart, Header } from './Header.js';
render(h(ServiceScope, { provide: [value(token('Unit'), 'kg'), ${services}] }, h(Header)), document.body);`;

const files = {
  'Header.js': `import { useService } from 'bough-di/preact';
export class Cart {}
export const Header = () => useService(Cart).count;`,
  'index.html': '<script type="module" src="/main.js"></script>',
  'vite.config.js':
    "import { bough, trim } from 'bough-di/vite'; export default { plugins: [bough(), trim({ verbose: true })] };",
  'rollup.config.js': `import { nodeResolve } from '@rollup/plugin-node-resolve'; import { bough } from 'bough-di/vite';
    export default { input: 'main.js', plugins: [nodeResolve(), bough()], output: { dir: 'dist' } };`,
};

it.each([
  ['Vite 6', ['vite@6'], 'vite build'],
  ['Vite 7', ['vite@7'], 'vite build'],
  ['Vite 8', lockedAt('vite'), 'vite build'],
  ['Vite 8, for a server', lockedAt('vite'), 'vite build --ssr main.js'],
  ['Rollup 4', lockedAt('rollup', '@rollup/plugin-node-resolve'), 'rollup --config'],
])('on %s, the plugin passes a sound app and fails a broken one', (name, packages, command) => {
  const app = project(name.replace(/\W+/g, '-'), [...peers, ...packages], files);
  const build = (services) => {
    writeFiles(app, { 'main.js': main(services) });
    return run('sh', ['-c', `node_modules/.bin/${command} 2>&1`], app);
  };
  const output = build('singleton(Cart)');
  expect(output).toMatch(/Bough checked 1 request/);
  expect(output.includes("Bough left out tokens' defaults")).toBe(command === 'vite build');
  if (command === 'vite build')
    expect(build("singleton(Cart), value(token('Size', (self) => value(self, 1)), 2)")).toContain(
      "Bough kept tokens' defaults",
    );
  expect(() => build('')).toThrow(/MISSING: Cart.*Header\.js:3:29/s);
});

it("Vite 5's dev server is told which versions work, and still starts", () => {
  const start = `import { bough } from 'bough-di/vite'; import { createServer } from 'vite';
    const server = await createServer({ configFile: false, plugins: [bough()], server: { middlewareMode: true, ws: false } });
    await server.close();`;
  const app = project('vite-5', [...peers, 'vite@5'], { ...files, 'main.js': main(''), 'start.js': start });
  expect(run('sh', ['-c', 'node start.js 2>&1'], app)).toContain('needs Vite 6, 7 or 8');
});
