import { all, anyKey, createContainer, fake, family, override, singleton, token, value } from 'bough-di';
import { expect, it } from 'vitest';

const [A, B, C, Id] = ['A', 'B', 'C', 'Id'].map((name) => token(name));
const Repo = family('Repo');

it('override takes nested lists with gaps, and fake takes part of a service', () => {
  const root = createContainer([override([value(A, 1), false, [null, value(B, 2)]]), fake(C, { name: 'fake' })]);
  const child = root.createScope([A, B, C].map((each) => value(each, 'real')));
  expect([A, B, C].map((each) => child.get(each))).toEqual([1, 2, { name: 'fake' }]);
});

it("an override of one member stands in where a child lists the whole family, with that child's services", () => {
  const root = createContainer(override(singleton(Repo('user'), [Id], (id) => `fake ${id}`)));
  const child = root.createScope([value(Id, 7), singleton(anyKey(Repo), [], () => 'real')]).createScope();
  expect([child.get(Repo('user')), child.get(all(Repo('user'))), child.get(Repo('order'))]).toEqual([
    'fake 7',
    ['fake 7'],
    'real',
  ]);
});

it("a fake stands in for a token's default, in its scope only", () => {
  const Clock = token('Clock', (self) => value(self, 'real'));
  const root = createContainer();
  expect([root.createScope(fake(Clock, 'fake')).createScope().get(Clock), root.get(Clock)]).toEqual(['fake', 'real']);
});
