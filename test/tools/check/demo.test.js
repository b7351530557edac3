import { parse } from '@babel/parser';
import preact from '@preact/preset-vite';
import { bough } from 'bough-di/vite';
import { expect, it } from 'vitest';
import { withFolder } from '../../project.js';
import { buildFolder, filesIn, headlines } from './helpers.js';

const files = filesIn('demo');

it('the demo builds clean, with every hook call checked, and to the same bytes as without the plugin', async () => {
  const calls = Object.values(files)
    .join('')
    .match(/\b(use(Async)?Service|onMount)\(/g).length;
  const [checked, plain] = [
    await buildFolder('demo', { plugins: [preact(), bough()] }),
    await buildFolder('demo', { plugins: [preact()] }),
  ];
  expect(checked).toMatchObject({
    error: '',
    warnings: [],
    summary: `Bough checked ${calls} requests, and could not check 0.`,
  });
  const bytesOf = ({ output }) => output.map(({ fileName, code, source }) => [fileName, code ?? source]);
  expect(bytesOf(checked)).toEqual(bytesOf(plain));
});

const builders = new Set([
  'value',
  'singleton',
  'scoped',
  'transient',
  'asyncSingleton',
  'options',
  'alias',
  'decorate',
  'scan',
  'withSignals',
]);

/** The calls in a syntax tree that register something, and the marks for `scan`. */
function registrationsIn(node) {
  if (Array.isArray(node)) return node.flatMap(registrationsIn);
  if (!node?.type) return [];
  const inner = node.callee?.name === 'eager' ? node.arguments[0] : node;
  if (node.type === 'Decorator' || builders.has(inner.callee?.name)) return [{ ...node, inner }];
  return Object.values(node).flatMap(registrationsIn);
}

const removals = Object.entries(files).flatMap(([name, code]) =>
  /\.tsx?$/.test(name)
    ? registrationsIn(
        parse(code, {
          sourceType: 'module',
          plugins: ['typescript', 'decorators', ...(name.endsWith('x') ? ['jsx'] : [])],
        }).program,
      ).map(({ type, start, end, inner }) => ({
        name,
        line: code.slice(0, start).split('\n').length,
        builder: inner.callee?.name ?? 'service',
        token: inner.arguments?.[0]?.name,
        code: `${code.slice(0, start)}${type === 'Decorator' ? '' : '[]'}${code.slice(end)}`,
      }))
    : [],
);

it('has many registrations to remove', () => expect(removals.length).toBeGreaterThan(35));

// Handlers are asked for as a list, which may be empty. Every other named service has something that needs it.
it.each(removals)('without $builder at $name:$line', ({ name, builder, token, code }) =>
  withFolder({ ...files, [name]: code }, async (folder) => {
    const isRequired = token && token !== 'Handler' && builder !== 'decorate';
    const { error } = await buildFolder(folder);
    if (isRequired)
      expect(headlines(error)).toEqual([expect.stringMatching(new RegExp(`^MISSING: (.* > )?${token}$`))]);
    else expect(error).toBe('');
  }),
);
