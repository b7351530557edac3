import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, inject } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';
import { run, writeFiles } from '../project.js';

const locked = JSON.parse(readFileSync('package-lock.json', 'utf8')).packages;

/** Packages at the versions that this project has locked. */
export const lockedAt = (...names) => names.map((name) => `${name}@${locked[`node_modules/${name}`].version}`);

export const peers = lockedAt('preact', 'preact-iso', '@preact/signals', 'valibot');

/** Makes a project outside the checkout, with the tarball and some other packages installed. */
export function project(name, packages, files = {}) {
  const folder = join(inject('work'), name);
  writeFiles(folder, { 'package.json': { private: true, type: 'module' }, ...files });
  run('npm', ['install', '--prefer-offline', inject('tarball'), ...packages], folder);
  return folder;
}

/** Gives a function that runs a bundle in a new page. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());
  return async (code, onError = () => {}) => {
    const page = await browser.newPage();
    page.on('pageerror', onError);
    await page.route('http://localhost/', (route) =>
      route.fulfill({ contentType: 'text/html', body: '<body></body>' }),
    );
    await page.goto('http://localhost/');
    await page.addScriptTag({ type: 'module', content: code });
    return page;
  };
}
