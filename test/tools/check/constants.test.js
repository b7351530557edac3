// A condition on constants is no condition of run time: the check works it out.

import { expect, it } from 'vitest';
import { buildSnippet, headlines, verdictOf } from './helpers.js';

/** Each test is true of 'a' and false of 'b'. */
const tests = [
  "['a', 'c'].includes(name)",
  "['c', 'a'].indexOf(name) >= 0",
  "['c', 'a'].findIndex((each) => each === name) !== -1",
  "['a'].some((each) => each === name)",
  "['b'].every((each) => each !== name)",
  "new Set(['a', 'a']).has(name)",
  "['b', 'a'].slice(1).includes(name)",
  'name in { a: 1 }',
  "' C,A'.trim().toLowerCase().split(',').includes(name)",
  "'ab'.startsWith(name)",
  '{ a: A, b: B }[name] !== B',
  '[A].includes({ a: A, b: B }[name])',
];

const appFor = (name) => `const name = '${name}';
  ${tests.map((test, i) => `const T${i} = token('T${i}'); createContainer([(${test}) && value(T${i}, 1)]).get(T${i});`).join('\n')}`;

it('keeps a service whose condition is true', async () =>
  expect(await buildSnippet(appFor('a'))).toMatchObject({
    error: '',
    summary: expect.stringContaining(`Bough checked ${tests.length} requests`),
  }));

it('leaves out a service whose condition is false', async () =>
  expect(headlines((await buildSnippet(appFor('b'))).error)).toEqual(tests.map((_, i) => `MISSING: T${i}`)));

it.each([
  ["['x']", "names.push('a')", "names.includes('a')"],
  ["['a']", 'names.pop()', "!names.includes('a')"],
  ["new Set(['a'])", "names.delete('a')", "!names.has('a')"],
])('does not rely on %s if a method in another module calls %s', async (names, change, test) => {
  const files = {
    'names.js': `export const names = ${names};`,
    'switch.js': `import { names } from './names.js'; export class Switch { flip() { ${change}; } }`,
  };
  const main = `import { names } from './names.js'; import { Switch } from './switch.js'; new Switch().flip();
    show(<ServiceScope provide={[${test} && value(A, 1)]}><UsesA /></ServiceScope>);`;
  expect(verdictOf(await buildSnippet(main, files))).toBe('sound');
});
