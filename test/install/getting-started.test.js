// Follows getting started and the README's example in an empty folder, as they are written.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { preview } from 'vite';
import { expect, inject, it, onTestFinished } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';
import { examplesIn } from '../docs/pages.js';
import { run, writeFiles } from '../project.js';

const read = (page) => readFileSync(page, 'utf8');

it('getting started leads to a working page, a checked build and a passing test', async () => {
  const work = join(inject('work'), 'walk');
  const shop = join(work, 'shop');
  let folder = work;
  const shell = (command) => stripVTControlCharacters(run('sh', ['-c', `${command} 2>&1`], folder));
  writeFiles(work, { 'package.json': { private: true } });
  // One version of the template, so that a new one cannot fail an unrelated change.
  shell('npm install --prefer-offline create-vite@9.4.1');

  let output = '';
  for (const [, language, code] of read('docs/getting-started.md').matchAll(/^```(\w+)\n(.*?)^```/gms)) {
    if (language !== 'sh') writeFiles(folder, { [/^\/\/ (\S+)/.exec(code)[1]]: code });
    for (const line of language === 'sh' ? code.trim().split('\n') : []) {
      if (line === 'cd shop') folder = shop;
      else output += shell(line.replace('vite@latest', 'vite').replace('/path/to/bough', inject('source')));
    }
  }
  expect(output).toContain(/It prints `(.*?)`/.exec(read('docs/getting-started.md'))[1]);
  expect(output).toMatch(/Tests +1 passed/);

  const server = await preview({ root: shop, configFile: false, preview: { host: '127.0.0.1', port: 0 } });
  const browser = await launchChromium();
  onTestFinished(() => Promise.all([browser.close(), server.close()]));
  const page = await browser.newPage();
  const lines = [];
  page.on('console', (message) => lines.push(message.text()));
  await page.goto(server.resolvedUrls.local[0]);
  for (const name of ['Tea', 'Buy tea', 'Coffee', 'Buy coffee']) await page.getByText(name, { exact: true }).click();
  await page.getByText('Total: 7').waitFor();
  expect(lines.splice(0)).toEqual(['Left tea']);

  const app = read(join(shop, 'src/app.tsx'));
  const moved = app
    .replace('  singleton(Cart),\n', '')
    .replace('[singleton(Product', '[singleton(Cart), singleton(Product');
  writeFiles(shop, { 'src/app.tsx': moved });
  const [, report] = /^```text\n(.*?)\n```/ms.exec(read('docs/build-check.md'));
  const squeezed = (text) => text.replace(/\s+/g, ' ');
  expect(squeezed(shell('! npm run build'))).toContain(squeezed(report));

  // A third party's provider round the whole shop hides nothing.
  shell('npm install --prefer-offline --legacy-peer-deps @tanstack/preact-query@5');
  const provided = moved
    .replace('<ServiceScope', '<QueryClientProvider client={new QueryClient()}><ServiceScope')
    .replace('</ServiceScope>', '</ServiceScope></QueryClientProvider>');
  writeFiles(shop, {
    'src/app.tsx': `import { QueryClient, QueryClientProvider } from '@tanstack/preact-query';\n${provided}`,
  });
  expect(() => shell('npx vite build')).toThrow('MISSING: Cart');
  writeFiles(shop, { 'src/app.tsx': app });

  const [example] = examplesIn('README.md');
  writeFiles(shop, { 'src/main.tsx': example.replace(', singleton(Cart, [Log])', '') });
  expect(() => shell('npx vite build')).toThrow('MISSING: Cart');
  writeFiles(shop, { 'src/main.tsx': example });
  shell('npm run build');
  await page.reload();
  await page.getByRole('button', { name: 'Buy' }).click();
  await expect.poll(() => lines).toEqual(['Added tea']);
});
