// Whole apps in other styles than the demo's. Each variant is also run, to see that the check was right.

import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { withFolder, writeFiles } from '../../project.js';
import { bundleDom } from '../dom.js';
import { buildFolder, edited, filesIn, headlines } from './helpers.js';

const runner = `${bundleDom()}
  const window = new Window({ url: 'http://localhost' + process.argv[2] });
  for (const name of ['document', 'location', 'history']) globalThis[name] = window[name];
  globalThis.addEventListener = () => {};
  process.on('uncaughtException', ({ code, path }) => { console.log(code, path?.at(-1) ?? ''); process.exit(); });
  await import('./bundle/main.js');
  process.once('beforeExit', () => console.log(document.body.textContent));`;

const apps = {
  shop: {
    url: '/product/7',
    text: 'ann 0 items|product 7 at 20|0 items?',
    variants: [
      [undefined, ['src/App.tsx', '<Badge />', '<Badge /><i />']],
      [undefined, ['src/session/Session.tsx', 'singleton(Cart, [User])', 'scoped(Cart, [User])']],
      ['MISSING Cart', ['src/App.tsx', '<Session name="ann">', '<Badge /><Session name="ann">']],
      ['MISSING Product', ['src/App.tsx', '<Badge />', '<Badge /><Price />']],
      ['MISSING Currency', ['src/services.ts', "pricing({ currency: 'EUR' })", 'pricing({})']],
      ['MISSING Prices', ['src/services.ts', "pricing({ currency: 'EUR' })", '[]']],
      ['MISSING Answer', ['src/product/Page.tsx', '<Dialog>\n        <Confirm />\n      </Dialog>', '<Confirm />']],
      ['MISSING User', ['src/session/Session.tsx', 'value(User, name), ', '']],
    ],
  },
  board: {
    url: '/',
    text: 'todo:Write@todo todo:Check@todo done:',
    variants: [
      [undefined, ['columns.js', 'scoped(Column, [Name])', 'transient(Column, [Name])']],
      ['MISSING Name', ['main.js', 'h(Columns,', 'h(Card, { card: { title: 1, children: [] } }), h(Columns,']],
      ['MISSING Name', ['columns.js', 'scoped(Column, [Name])', 'singleton(Column, [Name])']],
      ['MISSING Log[cards]', ['main.js', 'anyKey(Log)', "keyed(Log, 'card')"]],
      ['MISSING Editor', ['card.js', 'withServices([singleton(Editor, [Column])])', 'withServices([])']],
      ['CYCLE Editor', ['card.js', 'singleton(Editor, [Column])', 'singleton(Editor, [Editor])']],
    ],
  },
};

describe.each(Object.entries(apps))('the %s', (name, { url, text, variants }) => {
  const pairs = Object.entries(filesIn(`test/tools/check/fixtures/${name}`));
  const files = Object.fromEntries(pairs.map(([path, code]) => [path.replace(/^packages/, 'node_modules'), code]));

  it.each([[undefined], ...variants])('gives %s with %j', (fault, edit) =>
    withFolder({ ...(edit ? edited(files, edit) : files), 'run.js': runner }, async (folder) => {
      const config = {
        resolve: {
          alias: {
            '@': `${folder}/src`,
            'bough-di/preact-iso': `${process.cwd()}/dist/lean/preact-iso.js`,
            'bough-di/preact': `${process.cwd()}/dist/lean/preact.js`,
            'bough-di': `${process.cwd()}/dist/lean/index.js`,
          },
        },
      };
      const { error, summary, warnings } = await buildFolder(folder, config);
      const reported = headlines(error).map((line) => line.replace(/: (.* > )?/, ' '));
      expect([reported, warnings]).toEqual([fault ? [fault] : [], []]);
      if (!fault) expect([error, summary]).toEqual(['', expect.stringMatching(/could not check 0\.$/)]);

      const build = { rolldownOptions: { output: { entryFileNames: 'main.js' } } };
      const { output } = await buildFolder(folder, { ...config, build, plugins: [] });
      writeFiles(`${folder}/bundle`, Object.fromEntries(output.map(({ fileName, code }) => [fileName, code ?? ''])));
      expect(spawnSync(process.execPath, [`${folder}/run.js`, url], { encoding: 'utf8' }).stdout.trim()).toBe(
        fault ?? text,
      );
    }),
  );
});
