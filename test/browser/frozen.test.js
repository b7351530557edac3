import { buildSync } from 'esbuild';
import { expect, it } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';

const program = `
  import { createContainer, singleton, token, transient, value } from 'bough-di';
  const [Built, Given, Forward] = ['Built', 'Given', 'Forward'].map((name) => token(name));
  const log = [];
  const frozen = (name) => Object.freeze({ dispose: () => log.push(name) });
  try {
    new (class extends class { constructor(object) { return object; } } { #field; })(frozen());
  } catch {
    log.push('refused');
  }
  const root = createContainer([singleton(Built, [], () => frozen('built')), value(Given, frozen('given')), transient(Forward, [Built, Given], (built) => built)]);
  root.get(Forward);
  root.get(Forward);
  root.dispose();
  globalThis.log = log;`;

it('a frozen service is disposed once, and a frozen value never, where frozen objects refuse private fields', async () => {
  const browser = await launchChromium('--js-nonextensible-applies-to-private');
  try {
    const page = await browser.newPage();
    await page.evaluate(
      buildSync({ stdin: { contents: program, resolveDir: '.' }, bundle: true, write: false }).outputFiles[0].text,
    );
    expect(await page.evaluate('log')).toEqual(['refused', 'built']);
  } finally {
    await browser.close();
  }
});
