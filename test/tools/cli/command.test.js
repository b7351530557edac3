import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { withFolder } from '../../project.js';
import { buildFolder, edited, filesIn, page } from '../check/helpers.js';

const command = resolve('dist/checked/command.js');
const runIn = (cwd, ...args) => {
  const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...args], { cwd, encoding: 'utf8' });
  return { status, text: stderr + stdout };
};
const check = (files, ...args) => withFolder(files, (folder) => runIn(folder, 'check', ...args));

const files = {
  'index.html':
    '<!-- <script type="module" src="/gone.js"></script> --><script src="/src/main.tsx?v=1" type=module></script>',
  'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
  'tsconfig.app.json':
    '{ /* Vite writes comments here. */ "compilerOptions": { "paths": { "@/*": ["./src/*"] } }, "include": ["src"] }',
  'src/tokens.ts': "import { token } from 'bough-di'; export const Cart = token<number>('Cart');",
  'src/lists/cart.ts':
    "import { value } from 'bough-di'; import { Cart } from '@/tokens'; export const list = [value(Cart, 1)];",
  'src/main.tsx': `import { ServiceScope, useService } from 'bough-di/react'; import { createRoot } from 'react-dom/client';
    import { Cart } from '@/tokens'; import { Shape } from './only-types'; import './style.css';
    const lists = Object.values(import.meta.glob('@/lists/*.ts', { eager: true })).map((each) => each.list);
    const Total = (_: Shape) => useService(Cart);
    createRoot(document.body).render(<ServiceScope provide={lists}><Total /></ServiceScope>);`,
};
const under = (condition) => edited(files, ['src/lists/cart.ts', '[value', `[${condition} && value`]);

it.each(['index.html', 'src/main.tsx'])('follows paths and globs from %s', async (entry) =>
  expect(await check(files, entry)).toEqual({ status: 0, text: 'Bough checked 1 request, and could not check 0.\n' }),
);

it('gives the reports of the plugin', () =>
  withFolder(
    edited(filesIn('test/tools/check/fixtures/desk'), ['ticket.jsx', 'singleton(Reply', 'void singleton(Reply']),
    async (folder) => {
      const { error, summary } = await buildFolder(folder);
      const { status, text } = runIn(folder, 'check', 'index.html', '--verbose');
      expect([status, text]).toEqual([1, `${error.slice(error.search(/MISSING/))}\n\n${summary}\n`]);
    },
  ));

it.each([
  [1, 'import.meta.env.DEV', []],
  [0, 'import.meta.env.DEV', ['--mode', 'development']],
  [0, '__MOCKS__', []],
  [1, '__MOCKS__', ['--define', '__MOCKS__=false']],
])('exits with %i for a service under %s, given %j', async (status, condition, args) =>
  expect((await check(under(condition), 'index.html', ...args)).status).toBe(status),
);

const cart = 'export class Cart {}';
const asksForCart = (from, more = '') => `import { createContainer, singleton } from 'bough-di'; ${more}
  import { Cart } from '${from}'; createContainer([singleton(Cart)]).get(Cart);`;

it.each([
  [
    'a page in a folder, whose paths start at the project',
    'admin/index.html',
    {
      'admin/index.html': page('main.js'),
      'admin/main.js': 'not this one',
      'main.js': asksForCart('/cart.js'),
      'cart.js': cart,
    },
  ],
  [
    "a page in a folder that is Vite's root",
    'web/index.html',
    { 'web/index.html': page('my%20app.js'), 'web/my app.js': asksForCart('/lib/cart.js'), 'web/lib/cart.ts': cart },
  ],
  [
    'files of the public folder',
    'index.html',
    {
      'index.html': page('main.js') + page('stats.js'),
      'main.js': asksForCart('./cart', "import film from '/intro.mp4';"),
      'cart.mts': cart,
      'public/stats.js': '',
      'public/intro.mp4': '',
    },
  ],
])('finds %s', async (_, entry, given) =>
  expect(await check({ 'package.json': {}, ...given }, entry)).toEqual({
    status: 0,
    text: 'Bough checked 1 request, and could not check 0.\n',
  }),
);

it('takes the export condition from the mode', async () => {
  const given = {
    'package.json': { imports: { '#list': { development: './with.js', production: './without.js' } } },
    'cart.js': cart,
    'with.js':
      "import { singleton } from 'bough-di'; import { Cart } from './cart.js'; export default singleton(Cart);",
    'without.js': 'export default [];',
    'main.js': `import { createContainer } from 'bough-di'; import { Cart } from './cart.js'; import list from '#list';
      createContainer(list).get(Cart);`,
  };
  expect((await check(given, 'main.js', '--mode', 'development')).status).toBe(0);
  expect((await check(given, 'main.js')).text).toContain('MISSING: Cart');
});

it('takes an alias', async () => {
  const aliased = edited(files, ['src/main.tsx', '@/tokens', '~app/tokens']);
  expect((await check(aliased, 'index.html')).text).toContain('src/main.tsx: cannot find ~app/tokens');
  expect((await check(aliased, 'index.html', '--alias', '~app=src')).status).toBe(0);
});

it.each([
  ['an entry that does not exist', files, ['src/app.tsx'], /There is no file src\/app.tsx/],
  ['a page without a script', { 'index.html': '<div></div>' }, ['index.html'], /has no <script type="module">/],
  [
    'a syntax error',
    { ...files, 'src/tokens.ts': 'export const = ;' },
    ['index.html'],
    /src\/tokens.ts: Unexpected token \(1:13\)/,
  ],
  [
    'an import that leads nowhere',
    edited(files, ['src/main.tsx', '@/tokens', './gone']),
    ['index.html'],
    /src\/main.tsx: cannot find .\/gone/,
  ],
  ['a broken tsconfig.json', { ...files, 'tsconfig.json': '{ "compiler' }, ['src/main.tsx'], /Failed to load tsconfig/],
  ['no entry', files, [], /^Usage/],
  ['an unknown option', files, ['index.html', '--fast'], /Unknown option '--fast'/],
])('names %s, and exits with 2', async (_, given, args, message) =>
  expect(await check(given, ...args)).toEqual({ status: 2, text: expect.stringMatching(message) }),
);

it.each([
  ['an entry with no request', { 'main.js': '' }, /It found no request in the 1 module/],
  ['code that is required', { 'main.js': "require('./app');", 'app.js': '' }, /main.js: this module could not be read/],
])('does not pass %s in silence', async (_, given, message) =>
  expect((await check(given, 'main.js', '--verbose')).text).toMatch(message),
);

it('has help', () =>
  expect(runIn('.', '--help')).toEqual({ status: 0, text: expect.stringContaining('--alias <from>=<to>') }));
