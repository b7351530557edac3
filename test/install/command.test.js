import { expect, it } from 'vitest';
import { run, writeFiles } from '../project.js';
import { lockedAt, project } from './helpers.js';

const main = (services) => `import { singleton } from 'bough-di';
import { ServiceScope } from 'bough-di/react';
import { createElement as h } from 'react';
import { createRoot } from 'react-dom/client';
import { Cart, Header } from '~/Header.js';
createRoot(document.body).render(h(ServiceScope, { provide: [${services}] }, h(Header)));`;

it('the command checks a webpack app, once Rolldown is installed', () => {
  const app = project('command', ['webpack@5', 'webpack-cli@6', ...lockedAt('react', 'react-dom')], {
    'webpack.config.js': "export default { mode: 'development', resolve: { alias: { '~': process.cwd() + '/src' } } };",
    'src/index.js': main('singleton(Cart)'),
    'src/Header.js': `import { useService } from 'bough-di/react';
export class Cart {}
export const Header = () => useService(Cart).count;`,
  });
  const shell = (command) => run('sh', ['-c', `node_modules/.bin/${command} 2>&1; echo "exit $?"`], app);
  const check = () => shell("bough check src/index.js --alias '~=./src'");
  expect(shell('webpack')).toMatch(/exit 0/);
  expect(check()).toMatch(/^.*npm install.* rolldown.*\nexit 2\n$/);

  run('npm', ['install', '--prefer-offline', ...lockedAt('rolldown')], app);
  expect(check()).toBe('Bough checked 1 request, and could not check 0.\nexit 0\n');
  writeFiles(app, { 'src/index.js': main('') });
  expect(check()).toMatch(/MISSING: Cart.*Header\.js:3:29.*exit 1/s);
});
