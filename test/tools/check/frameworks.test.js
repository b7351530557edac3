// React Router's framework mode and TanStack Start, with the files of their guides. A few lines stand in for each
// framework's Vite plugin, and give the check what the real one does.

import { join } from 'node:path';
import { bough } from 'bough-di/vite';
import { describe, expect, it } from 'vitest';
import { examplesIn } from '../../docs/pages.js';
import { withFolder } from '../../project.js';
import { buildFolder, edited, headlines, verdictOf } from './helpers.js';

/** Each example of a guide starts with a comment that names its file. */
const filesOf = (page) => Object.fromEntries(examplesIn(page).map((code) => [/^\/\/ (\S+)/.exec(code)[1], code]));

const buildWith = (files, configIn, input, isServer, transform) =>
  withFolder(files, (folder) =>
    buildFolder(folder, {
      oxc: { jsx: { runtime: 'automatic', importSource: 'react' } },
      plugins: [
        { name: 'framework', config: () => configIn((name) => join(folder, name)), transform },
        bough({ verbose: true }),
      ],
      build: {
        ssr: isServer,
        rolldownOptions: {
          input: input.map((name) => join(folder, name)),
          external: /^(react|@tanstack)/,
          preserveEntrySignatures: 'strict',
        },
      },
    }),
  );

describe("React Router's framework mode", () => {
  const defaultEntry = 'node_modules/framework/entry.js';
  const files = {
    ...edited(filesOf('docs/react-router-framework.md'), [
      'app/routes/product.tsx',
      '</button>',
      '<Outlet /></button>',
    ]),
    [defaultEntry]: '',
    'app/root.tsx': `import { ServiceScope } from 'bough-di/react'; import { services } from './services';
      export const Layout = ({ children }) => <body>{children}</body>;`,
    'app/routes/reviews.tsx': `import { useService } from 'bough-di/react'; import { Product } from '../services';
      export default function Reviews() { return useService(Product).id; }`,
  };
  files['app/routes/product.tsx'] += "import { Outlet } from 'react-router';";

  const build = (given, { reviewsParent = 'product', entry = 'app/entry.client.tsx' } = {}) => {
    const routes = {
      root: { id: 'root', file: 'root.tsx' },
      product: { id: 'product', parentId: 'root', file: 'routes/product.tsx' },
      reviews: { id: 'reviews', parentId: reviewsParent, file: 'routes/reviews.tsx' },
    };
    const configIn = (pathOf) => ({
      __reactRouterPluginContext: {
        entryClientFilePath: pathOf(entry),
        entryServerFilePath: pathOf(entry),
        reactRouterConfig: { appDirectory: pathOf('app'), routes },
      },
    });
    const modules = Object.values(routes).map(({ file }) => `app/${file}`);
    return buildWith(given, configIn, [entry, ...modules], entry.includes('server'));
  };

  it.each(['app/entry.client.tsx', 'app/entry.server.tsx'])('follows the routes from %s', async (entry) => {
    expect(verdictOf(await build(files, { entry }))).toBe('sound');
    expect(verdictOf(await build(files, { entry, reviewsParent: 'root' }))).toBe('MISSING: Product');
    const withoutCart = edited(files, [entry, 'createContainer(services)', 'createContainer([])']);
    expect(verdictOf(await build(withoutCart, { entry }))).toBe('MISSING: Product > Cart');
  });

  it("follows them from the framework's own entry, through the root's Layout", async () => {
    const scope = '<ServiceScope provide={services}>{children}</ServiceScope>';
    const inLayout = edited(files, ['app/root.tsx', '<body>{children}</body>', scope]);
    expect(verdictOf(await build(inLayout, { entry: defaultEntry }))).toBe('sound');
    expect(verdictOf(await build(files, { entry: defaultEntry }))).toBe('MISSING: Product > Cart');
  });

  it("renders a route's ErrorBoundary outside its scope", async () => {
    const boundary = ['app/routes/product.tsx', 'export default', 'export const ErrorBoundary = ProductPage; $&'];
    expect(headlines((await build(edited(files, boundary))).error)).toEqual(['MISSING: Product']);
  });

  it('follows a clientLoader', async () => {
    const loader = `import { createContainer } from 'bough-di';
      export const clientLoader = () => createContainer([]).get(Product); export default`;
    expect(verdictOf(await build(edited(files, ['app/routes/reviews.tsx', 'export default', loader])))).toBe(
      'MISSING: Product',
    );
  });

  it('reports an export named provide, unless a scope is given it', async () => {
    const exporting = (page) =>
      edited(files, [
        'app/routes/reviews.tsx',
        'export default function Reviews',
        `import { singleton } from 'bough-di'; import { scopedRoute } from 'bough-di/react-router';
        export const provide = [singleton(Product)]; export default ${page}; function Reviews`,
      ]);
    expect((await build(exporting('Reviews'))).error).toMatch(
      /INVALID: provide\n.*export const provide.*\n.*ignores.*\n.*export default scopedRoute\(Page, list\)/,
    );
    expect(verdictOf(await build(exporting('scopedRoute(Reviews, provide)')))).toBe('sound');
  });
});

describe('TanStack Start', () => {
  const defaultEntry = 'node_modules/framework/entry.js';
  const files = {
    ...filesOf('docs/tanstack-start.md'),
    [defaultEntry]: "export { getRouter } from '#tanstack-router-entry';",
    'src/client.tsx': `import { StartClient } from '@tanstack/react-start/client'; import '../${defaultEntry}';
      import { startTransition } from 'react'; import { hydrateRoot } from 'react-dom/client';
      startTransition(() => hydrateRoot(document, <StartClient />));`,
    'src/routeTree.gen.ts': `import { Route as Root } from './routes/__root'; import { Route as Product } from './routes/product.$id';
      export const routeTree = Root._addFileChildren({ Product: Product.update({ getParentRoute: () => Root }) });`,
  };
  const build = (given, entry, isServer, transform) => {
    const configIn = (pathOf) => ({
      resolve: {
        alias: {
          '#tanstack-router-entry': pathOf('src/router.tsx'),
          'virtual:tanstack-start-client-entry': pathOf(entry),
        },
      },
    });
    return buildWith(given, configIn, [entry], isServer, transform);
  };

  it.each([
    ["the framework's entry", defaultEntry, false],
    ["the app's entry", 'src/client.tsx', false],
    ['a server', defaultEntry, true],
  ])('follows getRouter from %s', async (_, entry, isServer) => {
    expect((await build(files, entry, isServer)).summary).toBe('Bough checked 2 requests, and could not check 0.');
    const withoutCart = edited(files, ['src/router.tsx', 'createContainer(services)', 'createContainer([])']);
    expect(verdictOf(await build(withoutCart, entry, isServer))).toBe('MISSING: Product > Cart');
  });

  it("does not fail a server function for a list that the browser's build leaves out", async () => {
    const serverOnly = `import { createServerFn } from '@tanstack/react-start'; import { serverList } from './db.server';
      const Db = token('Db'); export const load = createServerFn().handler(() => createContainer(serverList).get(Db));`;
    const given = {
      ...edited(files, [
        'src/services.ts',
        'import { singleton }',
        `${serverOnly}\nimport { createContainer, singleton, token }`,
      ]),
      'src/db.server.ts': 'export const serverList = [];',
    };
    const withoutServerCode = (code) => code.replace(/^import .*db\.server.*$|^export const load = .*$/gm, '');
    expect(verdictOf(await build(given, defaultEntry, false, withoutServerCode))).toBe('unchecked');
    expect(verdictOf(await build(given, defaultEntry, true))).toBe('MISSING: Db');
  });
});
