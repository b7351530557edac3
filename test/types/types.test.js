import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { compilerOptions, tool, withFolder } from '../project.js';
import { longList } from './long-list.js';

const compile = (files, options) =>
  withFolder(
    {
      ...files,
      'tsconfig.json': { compilerOptions: { ...compilerOptions, noEmit: true, skipLibCheck: true, ...options } },
    },
    (folder) => tool('tsc', '--project', folder),
  );

it('right wiring compiles with exact types, and wrong wiring does not', async () => {
  expect(await compile({ 'wiring.tsx': readFileSync('test/types/wiring.tsx', 'utf8') })).toBe('');
});

it('the declarations need no disposable library, and support `using` where there is one', async () => {
  const start = "import { createContainer, owned, token } from 'bough-di'; import 'bough-di/debug';";
  expect(await compile({ 'a.ts': start }, { skipLibCheck: false })).toBe('');
  const using = `${start} using scope = createContainer(); using held = scope.get(owned(token('A')));`;
  expect(await compile({ 'a.ts': using }, { lib: ['esnext', 'dom'] })).toBe('');
});

it('a list of 2,000 registrations is neither too deep nor too complex for the compiler', async () => {
  expect(await withFolder(longList(2000), (folder) => tool('tsc', '--project', folder))).toBe('');
});

it('a fake takes part of a service, and no wrong part', async () => {
  expect(await compile({ 'fakes.ts': readFileSync('test/types/fakes.ts', 'utf8') })).toBe('');
});

it.each([
  [18, 'test/react/18.3'],
  [19, '.'],
])("the React binding compiles with React %i's types", async (_, folder) => {
  const types = resolve(folder, 'node_modules/@types/react');
  const paths = { react: [`${types}/index.d.ts`], 'react/jsx-runtime': [`${types}/jsx-runtime.d.ts`] };
  const files = { 'react.tsx': readFileSync('test/types/react.tsx', 'utf8') };
  expect(await compile(files, { jsxImportSource: 'react', skipLibCheck: false, paths })).toBe('');
});

it("the routers' entries keep each router's own inference", async () => {
  const files = { 'routers.tsx': readFileSync('test/types/routers.tsx', 'utf8') };
  expect(await compile(files, { jsxImportSource: 'react' })).toBe('');
});
