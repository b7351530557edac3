import { all, decorate, optional, scoped, scopedTo, singleton, token, transient } from 'bough-di';
import fc from 'fast-check';

export const seed = 20261221;
export const tokens = [0, 1, 2, 3, 4].map((index) => token(`T${index}`));
export const builders = { singleton, scoped, transient, scopedTo: scopedTo('tag'), decorator: decorate };

const anyToken = fc.nat(tokens.length - 1);
export const anyDep = fc.record({ wrap: fc.constantFrom('plain', 'plain', 'all', 'optional'), token: anyToken });
export const toDependency = ({ wrap, token: index }) => ({ all, optional })[wrap]?.(tokens[index]) ?? tokens[index];

/** Most dependencies point to a later token, so that most graphs build and some have cycles. */
export const anySpec = (...kinds) =>
  fc
    .record({
      kind: fc.constantFrom(...kinds),
      token: anyToken,
      deps: fc.array(fc.tuple(anyDep, fc.nat(7)), { maxLength: 3 }),
      failures: fc.constantFrom(0, 0, 0, 0, 0, 1),
      declines: fc.constantFrom(false, false, true),
    })
    .map((spec) => ({
      ...spec,
      deps: spec.deps.filter(([dep, luck]) => dep.token > spec.token || luck === 3).map(([dep]) => dep),
    }));

export function numbered(lists) {
  let id = 0;
  return lists.map((specs) => specs.map((spec) => ({ ...spec, id: id++ })));
}
