import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { bough } from 'bough-di/vite';
import { buildSync } from 'esbuild';
import { createLogger, createServer } from 'vite';
import { expect, it, onTestFinished } from 'vitest';
import { node, withFolder } from '../../project.js';

const sound = 'Bough checked 1 request, and could not check 0.';

const list = (entries) =>
  `import { singleton } from 'bough-di'; export class Cart {} export const list = [${entries}];`;

const appWith = (files, from = './list') => ({
  'main.js': `import { h, render } from 'preact'; import { ServiceScope, useService } from 'bough-di/preact';
    import { Cart, list } from '${from}'; render(h(ServiceScope, { provide: list }, h(() => useService(Cart))), document.body);`,
  ...files,
});

/** Serves a folder's main.js while `action` runs. `action` can wait for a report, and sees the workers that start. */
async function serve(root, plugins, action) {
  let report = '';
  const log = (text) => {
    if (text.includes('Bough')) report = text;
  };
  const workers = [];
  const noteWorker = (worker) => workers.push(worker);
  process.on('worker', noteWorker);
  onTestFinished(() => process.off('worker', noteWorker));
  const customLogger = { ...createLogger('silent'), info: log, warn: log };
  const server = await createServer({
    root,
    plugins,
    customLogger,
    configFile: false,
    optimizeDeps: { noDiscovery: true },
    server: { ws: false, watch: null, preTransformRequests: false },
  });
  try {
    await server.environments.client.transformRequest('/main.js');
    await action({
      workers,
      expectReport: (text) => expect.poll(() => report, { timeout: 20_000 }).toContain(text),
      // The test stands in for the watcher, which may not be listening yet.
      announce(event, name) {
        server.watcher.emit(event, join(root, name));
        server.watcher.emit('all', event, join(root, name));
      },
    });
  } finally {
    await server.close();
  }
  return workers;
}

/** Mends the app's fault, and waits for the report before and after. */
const mend =
  (root) =>
  async ({ expectReport, announce }) => {
    await expectReport('MISSING: Cart');
    writeFileSync(join(root, 'list.js'), list('singleton(Cart)'));
    announce('change', 'list.js');
    await expectReport(sound);
  };

it('checks each edit on one worker, which ends with the server', () =>
  withFolder(appWith({ 'list.js': list('') }), async (root) => {
    const workers = await serve(root, [bough()], async (server) => {
      await mend(root)(server);
      expect(server.workers.map(({ threadId }) => threadId > 0)).toEqual([true]);
    });
    await expect.poll(() => workers[0].threadId).toBe(-1);
  }));

it('checks without a worker if the plugin has been bundled into the configuration', () =>
  withFolder(appWith({ 'list.js': list('') }), async (root) => {
    const outfile = join(root, 'plugin.mjs');
    const entryPoints = [fileURLToPath(new URL('../../../dist/checked/vite.js', import.meta.url))];
    buildSync({ entryPoints, outfile, bundle: true, format: 'esm', platform: 'node' });
    const bundled = await import(pathToFileURL(outfile).href);
    await serve(root, [bundled.bough()], mend(root));
  }));

it('starts another worker if one has died', () =>
  withFolder(appWith({ 'list.js': list('') }), (root) =>
    serve(root, [bough()], async ({ workers, expectReport, announce }) => {
      await expectReport('MISSING: Cart');
      await workers[0].terminate();
      announce('change', 'list.js');
      await expectReport('Bough could not check the app');
      announce('change', 'list.js');
      await expectReport('MISSING: Cart');
    }),
  ));

it('follows an import to another file once its own has been renamed', () =>
  withFolder(appWith({ 'list.js': list('singleton(Cart)') }), (root) =>
    serve(root, [bough()], async ({ expectReport, announce }) => {
      await expectReport(sound);
      renameSync(join(root, 'list.js'), join(root, 'list.ts'));
      writeFileSync(join(root, 'list.ts'), list(''));
      announce('unlink', 'list.js');
      await expectReport('MISSING: Cart');
    }),
  ));

it('asks a plugin for its module again at each check', () =>
  withFolder(appWith({}, 'virtual:list'), (root) => {
    let entries = '';
    const virtual = {
      name: 'virtual',
      resolveId: (id) => (id === 'virtual:list' ? '\0list' : null),
      load: (id) => (id === '\0list' ? list(entries) : null),
    };
    return serve(root, [bough(), virtual], async ({ expectReport, announce }) => {
      await expectReport('MISSING: Cart');
      entries = 'singleton(Cart)';
      announce('change', 'main.js');
      await expectReport(sound);
    });
  }));

it('reads a module whose globs give addresses', () => {
  const globs = ["'?url&no-inline'", "'?no-inline&url'", "'raw'", '{ url: true }'].map(
    (query) => `console.log(import.meta.glob('./*.svg', { query: ${query}, import: 'default', eager: true }));`,
  );
  const files = { 'list.js': list('singleton(Cart)') + globs.join('\n'), 'logo.svg': '<svg></svg>' };
  return withFolder(appWith(files), (root) => serve(root, [bough()], ({ expectReport }) => expectReport(sound)));
});

it.runIf(process.features.require_module)('has Vitest resolve React Router to the file that Node does', async () => {
  const optimizeDeps = { noDiscovery: true };
  const server = await createServer({
    configFile: false,
    plugins: [bough()],
    optimizeDeps,
    server: { middlewareMode: true, ws: false, watch: null },
  });
  onTestFinished(() => server.close());
  const { id } = await server.environments.ssr.pluginContainer.resolveId(
    'react-router',
    fileURLToPath(import.meta.url),
  );
  expect(pathToFileURL(id).href).toBe(
    node('--input-type=module', '-e', "console.log(import.meta.resolve('react-router'))"),
  );
});
