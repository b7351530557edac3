// Vite 8 has Rolldown's parser, and other hosts get Babel's. Their trees differ a little, and the verdicts must not.

import { join } from 'node:path';
import { bough } from 'bough-di/vite';
import { transformSync } from 'esbuild';
import { rolldown } from 'rolldown';
import { rollup } from 'rollup';
import { describe, expect, it } from 'vitest';
import { withFolder } from '../../project.js';

const typescript = {
  name: 'typescript',
  transform: (code) => transformSync(code, { loader: 'tsx', jsxFactory: 'h', target: 'es2022' }).code,
};

const tokens = `import { token } from 'bough-di'; export const A = token('A'); export const B = token('B');`;

const prelude = `import { scan, service, value } from 'bough-di';
import { ServiceScope, useService } from 'bough-di/preact';
import { Component, h, render } from 'preact';
import { A, B } from './tokens.tsx';
`;

const ending = `
render(<ServiceScope provide={list}><App /></ServiceScope>, document.body);`;

const onlyB = 'const list = [value(B, 1)];';

/** The error of a build, or an empty string. */
const errorOf = (bundler, code) =>
  withFolder(
    {
      'main.tsx': prelude + code + ending,
      'tokens.tsx': tokens,
      'barrel.tsx': `export * as tokens from './tokens.tsx'; export { A as 'the token' } from './tokens.tsx';`,
    },
    async (folder) => {
      const plugins = [bough(), typescript];
      try {
        const input = join(folder, 'main.tsx');
        const bundle = await bundler({ input, external: /^(preact|bough-di)/, plugins, onLog() {} });
        await bundle.generate({}).finally(() => bundle.close());
        return '';
      } catch (error) {
        return error.message;
      }
    },
  );

describe.each([
  ['Rolldown', rolldown],
  ['Rollup', rollup],
])('under %s', (_, bundler) => {
  it.each([
    ['an enum', `enum Kind { Zero, 'One' } const App = () => useService([B, A][Kind.One]);`],
    ['an optional chain', 'const all = { get: () => ({ A }) }; const App = () => useService(all?.get?.()!.A);'],
    ['casts', 'const App = () => (useService<never>)((A as unknown) satisfies unknown);'],
    [
      'a method of an object',
      `const hooks = { use() { 'use strict'; return useService(A); } }; const App = () => hooks.use();`,
    ],
    ['a namespace export', `import { tokens } from './barrel.tsx'; const App = () => useService(tokens.A);`],
    [
      'an export with a string as its name',
      `import { 'the token' as T } from './barrel.tsx'; const App = () => useService(T);`,
    ],
    [
      'private, abstract and overloaded members',
      `const Uses = () => useService(A);
      abstract class Base extends Component { abstract name(): string; abstract size: number; }
      class App extends Base { #view() { return <Uses />; } render(): unknown; render() { return this.#view(); } }`,
    ],
  ])('follows %s', async (_, code) => expect(await errorOf(bundler, onlyB + code)).toContain('MISSING: A'));

  it('points at a decorated class from its decorator', async () => {
    const code = `@service({ deps: [A] })\nexport class Cart {}\nconst list = scan([Cart]); const App = () => useService(Cart);`;
    expect(await errorOf(bundler, code)).toContain('main.tsx:5.');
  });

  it('counts columns in characters, and honours a comment that ignores a line', async () => {
    const request = `/* é🌳 */ const App = () => useService(A);`;
    expect(await errorOf(bundler, `${onlyB}\n${request}`)).toContain(`main.tsx:6:${request.indexOf('useService') + 1}`);
    expect(await errorOf(bundler, `${onlyB} /* 🌳🌳🌳 */ // bough-ignore\n${request}`)).toBe('');
  });
});
