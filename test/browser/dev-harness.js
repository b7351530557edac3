import { createLogger, createServer } from 'vite';
import { expect, vi } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';
import { withFolder } from '../project.js';

/** Serves some files with Vite's dev server, and gives `action` the page once the build check has seen them. */
export const withDevServer = (files, plugins, action, config = {}) =>
  withFolder(files, async (root) => {
    vi.stubEnv('NODE_ENV', 'development');
    const logged = [];
    const server = await createServer({
      root,
      configFile: false,
      cacheDir: `${root}/.cache`,
      customLogger: {
        ...createLogger('silent'),
        info: (text) => logged.push(text),
        warn: (text) => logged.push(text),
        error: (text) => logged.push(text),
      },
      server: { host: '127.0.0.1', port: 0 },
      plugins,
      ...config,
    });
    const browser = await launchChromium();
    try {
      await server.listen();
      const page = await browser.newPage();
      const errors = [];
      page.on('pageerror', (error) => errors.push(String(error)));
      await page.goto(server.resolvedUrls.local[0]);
      await expect.poll(() => logged.join('\n'), { timeout: 20_000 }).toMatch(/Bough checked [1-9]/);
      await action({ page, root, logged });
      expect(errors).toEqual([]);
    } finally {
      await Promise.all([browser.close(), server.close()]);
      vi.unstubAllEnvs();
    }
  });
