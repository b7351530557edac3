// The check spares work on components and callbacks that cannot come to Bough. No verdict may depend on that.

import { expect, it } from 'vitest';
import { buildSnippet, lines, verdictOf } from './helpers.js';

const appWith = (box, last, after = '') => `const flags = { hasA: false }; ${box}
  const Shop = () => <ServiceScope provide={[flags.hasA && value(A, 1)]}><UsesA /></ServiceScope>;
  const Later = () => <Shop />;
  const App = () => <div>${lines(8, (index) => `<Box size={${index}} />`)}${last}${after}</div>;
  show(<ServiceScope><App /></ServiceScope>);`;

it.each([
  ['its children ask', 'const Box = ({ children }) => children;', '<Box><UsesA /></Box>'],
  ['a prop renders what asks', 'const Box = ({ view }) => view?.();', '<Box view={() => <UsesA />} />'],
  ['a prop is a hook', 'const Box = ({ use }) => use?.(A);', '<Box use={useService} />'],
  [
    'it loads what asks',
    `const Box = ({ isOpen }) => isOpen && h(lazy(async () => ({ default: UsesA })));`,
    '<Box isOpen />',
  ],
  [
    'it only reads a flag that it is given',
    'const Box = ({ given }) => given?.hasA;',
    '<Box given={flags} /><Later />',
  ],
  ['it only reads a flag of its module', 'const Box = () => flags.hasA;', '<Later />'],
])('reports a fault at a much-used component when %s', async (_, box, last) =>
  expect(verdictOf(await buildSnippet(appWith(box, last)))).toBe('MISSING: A'),
);

const turnOn = 'const turnOn = (given) => { given.hasA = true; };';

it.each([
  ['a prop makes it set a flag', `${turnOn} const Box = ({ isOn }) => { if (isOn) turnOn(flags); };`, '<Box isOn />'],
  [
    'it sets a flag that it is given',
    `${turnOn} const Box = ({ given }) => { if (given) turnOn(given); };`,
    '<Box given={flags} />',
  ],
  [
    'it calls a prop that sets a flag',
    `${turnOn} const Box = ({ run }) => run?.();`,
    '<Box run={() => turnOn(flags)} />',
  ],
])('raises no alarm at a much-used component when %s', async (_, box, last) =>
  expect(verdictOf(await buildSnippet(appWith(box, last, '<Later />')))).toBe('sound'),
);

it.each([
  ['assigns a variable', 'let isOn = false; subscribe(() => { isOn = true; });', 'isOn'],
  ['changes an object through a helper', `${turnOn} const flags = {}; subscribe(() => turnOn(flags));`, 'flags.hasA'],
  [
    "changes a function's member",
    `${turnOn} const flags = () => {}; flags.hasA = false; subscribe(() => turnOn(flags));`,
    'flags.hasA',
  ],
])('follows a callback that cannot come to Bough if it %s', async (_, code, test) => {
  const app = `${code} show(<ServiceScope provide={[${test} && value(A, 1)]}><UsesA /></ServiceScope>);`;
  expect(verdictOf(await buildSnippet(app))).toBe('sound');
});
