import { expect, it } from 'vitest';
import { behaviours } from './behaviours.js';
import { bindingOf } from './bough.js';
import { bough, createWorld, isReact, ui } from './setting.js';

it.runIf(isReact && process.env.REACT !== 'latest')('runs on the intended version of React', () =>
  expect(ui.version.startsWith(`${process.env.REACT}.`)).toBe(true),
);

const offered = [...ui.has, ...bindingOf(ui, bough).has];
for (const { name, needs, run } of behaviours)
  it.runIf(needs.every((each) => offered.includes(each)))(name, () => run(createWorld()));
