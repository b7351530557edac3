// Follows getting started and the README's example in an empty folder, as they are written.

import { join } from 'node:path';
import { preview } from 'vite';
import { expect, it, onTestFinished } from 'vitest';
import { examplesIn } from '../docs/pages.js';
import { writeFiles } from '../project.js';
import { goShopping, moveCartToRoute, read, walk } from './walk.js';

it('getting started leads to a working page, a checked build and a passing test', async () => {
  const { shop, shell } = walk('docs/getting-started.md');
  const server = await preview({ root: shop, configFile: false, preview: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  const { page, lines } = await goShopping(server.resolvedUrls.local[0]);

  const moveCartBack = moveCartToRoute(shop, 'src/app.tsx');
  const [, report] = /^```text\n(.*?)\n```/ms.exec(read('docs/build-check.md'));
  const squeezed = (text) => text.replace(/\s+/g, ' ');
  expect(squeezed(shell('! npm run build'))).toContain(squeezed(report));

  // A third party's provider around the whole shop hides nothing.
  shell('npm install --prefer-offline --legacy-peer-deps @tanstack/preact-query@5');
  const provided = read(join(shop, 'src/app.tsx'))
    .replace('<ServiceScope', '<QueryClientProvider client={new QueryClient()}><ServiceScope')
    .replace('</ServiceScope>', '</ServiceScope></QueryClientProvider>');
  writeFiles(shop, {
    'src/app.tsx': `import { QueryClient, QueryClientProvider } from '@tanstack/preact-query';\n${provided}`,
  });
  expect(() => shell('npx vite build')).toThrow('MISSING: Cart');
  moveCartBack();

  const [example] = examplesIn('README.md');
  writeFiles(shop, { 'src/main.tsx': example.replace(', singleton(Cart, [Log])', '') });
  expect(() => shell('npx vite build')).toThrow('MISSING: Cart');
  writeFiles(shop, { 'src/main.tsx': example });
  shell('npm run build');
  await page.reload();
  await page.getByRole('button', { name: 'Buy' }).click();
  await expect.poll(() => lines).toEqual(['Added tea']);
});
