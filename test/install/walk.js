import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expect, inject, onTestFinished } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';
import { run, writeFiles } from '../project.js';

export const read = (file) => readFileSync(file, 'utf8');

/** Follows a page of the manual in an empty folder, as it is written. Gives the shop's folder, and a shell in it. */
export function walk(manual) {
  const work = join(inject('work'), manual.replace(/\W/g, '-'));
  const shop = join(work, 'shop');
  let folder = work;
  const shell = (command) => stripVTControlCharacters(run('sh', ['-c', `${command} 2>&1`], folder));
  writeFiles(work, { 'package.json': { private: true } });
  // One version of the template, so that a new one cannot fail an unrelated change.
  shell('npm install --prefer-offline create-vite@9.4.1');

  let output = '';
  for (const [, language, code] of read(manual).matchAll(/^```(\w+)\n(.*?)^```/gms)) {
    if (language !== 'sh') writeFiles(folder, { [/^\/\/ (\S+)/.exec(code)[1]]: code });
    for (const line of language === 'sh' ? code.trim().split('\n') : []) {
      if (line === 'cd shop') folder = shop;
      else output += shell(line.replace('vite@latest', 'vite').replace('/path/to/bough', inject('source')));
    }
  }
  expect(output).toContain(/It prints `(.*?)`/.exec(read(manual))[1]);
  expect(output).toMatch(/Tests +1 passed/);
  return { shop, shell };
}

/** Buys tea and coffee in Chromium. Gives the page, and what it logs from then on. */
export async function goShopping(url) {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const lines = [];
  page.on('console', (message) => ['log', 'warning', 'error'].includes(message.type()) && lines.push(message.text()));
  await page.goto(url);
  for (const name of ['Tea', 'Buy tea', 'Coffee', 'Buy coffee']) await page.getByText(name, { exact: true }).click();
  await page.getByText('Total: 7').waitFor();
  expect(lines.splice(0)).toEqual(['Left tea']);
  return { page, lines };
}

/** Replaces some text in a file of the shop. Gives the function that undoes this. */
export function edit(shop, file, from, to) {
  const before = read(join(shop, file));
  expect(before).toContain(from);
  writeFiles(shop, { [file]: before.replace(from, to) });
  return () => writeFiles(shop, { [file]: before });
}

/** Moves the cart from the app's list to the route's. Gives the function that moves it back. */
export function moveCartToRoute(shop, routeFile) {
  const undos = [
    edit(shop, 'src/services.ts', '  singleton(Cart),\n', ''),
    edit(shop, routeFile, 'singleton(Product', 'singleton(Cart), singleton(Product'),
  ];
  return () => {
    for (const undo of undos) undo();
  };
}
