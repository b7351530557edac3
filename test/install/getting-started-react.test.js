// Follows getting started with React in an empty folder, with no Preact installed.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { examplesIn } from '../docs/pages.js';
import { writeFiles } from '../project.js';
import { edit, goShopping, moveCartToRoute, read, walk } from './walk.js';

/** Starts the shop's own dev server, where StrictMode has its effect, and gives its address and a way to stop it. */
function serve(shop) {
  const env = { ...process.env, NODE_ENV: 'development' };
  const vite = spawn(process.execPath, ['node_modules/vite/bin/vite.js', '--host', '127.0.0.1', '--port', '0'], {
    cwd: shop,
    env,
  });
  onTestFinished(() => vite.kill());
  return new Promise((resolve, reject) => {
    vite.on('exit', reject);
    vite.stdout.on('data', (data) => {
      const [url] = /http:\S+/.exec(stripVTControlCharacters(String(data))) ?? [];
      if (url) resolve({ url, stop: () => vite.kill() && once(vite, 'exit') });
    });
  });
}

it('getting started with React leads to a working page, a checked build, a passing test and the inspector', async () => {
  const { shop, shell } = walk('docs/getting-started-react.md');
  expect(existsSync(join(shop, 'node_modules/preact'))).toBe(false);
  expect(read(join(shop, 'src/main.tsx'))).toContain('<StrictMode>');
  const server = await serve(shop);
  const shopping = await goShopping(server.url);

  // An edit to the route's service restarts the route's scope, and the cart keeps its total.
  const undoEdit = edit(shop, 'src/product.ts', 'add(this.price)', 'add(this.price * 2)');
  await expect.poll(() => shopping.lines, { timeout: 30_000 }).toEqual(['Left coffee']);
  await shopping.page.getByText('Buy coffee').click();
  await shopping.page.getByText('Total: 15').waitFor();
  await server.stop();
  undoEdit();

  const moveCartBack = moveCartToRoute(shop, 'src/router.tsx');
  expect(() => shell('npm run build')).toThrow(/MISSING: Cart.*Header renders in/s);
  moveCartBack();

  shell('npm install --prefer-offline -D preact');
  const opener = `import { useEffect } from 'react'; import { useScope } from 'bough-di/react'; import { openInspector } from './inspector.ts';
    function Opener() { const scope = useScope(); useEffect(() => { Object.assign(window, { inspect: () => openInspector(scope) }); }); return null; }`;
  writeFiles(shop, {
    'src/inspector.ts': examplesIn('docs/diagnostics.md', 'The inspector in a React app')[0],
    'src/router.tsx': opener + read(join(shop, 'src/router.tsx')).replace('<Header />', '<Header /><Opener />'),
  });
  const { page } = await goShopping((await serve(shop)).url);
  await page.evaluate('inspect()');
  await page.getByRole('button', { name: /^route \/product\/:name/ }).click();
  await page.getByRole('row', { name: /^Product/ }).waitFor();

  // The manual is installed with the package, so the README's links lead somewhere.
  expect(read(join(shop, 'node_modules/bough-di/docs/react.md'))).toBe(read('docs/react.md'));
});
