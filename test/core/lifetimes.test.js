import {
  all,
  createContainer,
  decorate,
  factory,
  fields,
  lazy,
  perResolve,
  scoped,
  scopedTo,
  singleton,
  token,
  transient,
  value,
} from 'bough-di';
import { describe, expect, it, vi } from 'vitest';
import { disposable, fault, plain } from '../helpers.js';

const [A, B, Name] = ['A', 'B', 'Name'].map((name) => token(name));
const Own = plain('Own');

describe('scopes', () => {
  it('know their parent, tag and state', () => {
    const root = createContainer();
    const child = root.createScope(undefined, 'route');
    expect([root.parent, root.tag, child.tag, child.disposed]).toEqual([undefined, undefined, 'route', false]);
    expect(child.parent).toBe(root);
  });

  it("prefer the nearest registration, and never show a child's to its parent", () => {
    const root = createContainer(value(A, 'root'));
    const inner = root.createScope([value(A, 'child'), value(B, 1)]).createScope();
    expect([inner.get(A), inner.has(B), root.get(A), root.has(B)]).toEqual(['child', true, 'root', false]);
  });

  it.each([[undefined], [null], [0], [false], ['']])('cache the falsy result %s', (result) => {
    for (const lifetime of [singleton, scoped, scopedTo('tag')]) {
      const make = vi.fn(() => result);
      const scope = createContainer(lifetime(A, [], make)).createScope([], 'tag');
      expect([scope.get(A), scope.get(A)]).toEqual([result, result]);
      expect(make).toHaveBeenCalledTimes(1);
    }
  });

  it('cache per registration, not per token', () => {
    const root = createContainer([singleton(A, Own), scoped(A, Own), singleton(A, Own)]);
    expect(new Set([...root.get(all(A)), ...root.get(all(A)), root.get(A)]).size).toBe(3);
  });
});

describe('lifetimes', () => {
  const open = (registration) => {
    const root = createContainer([value(Name, 'root'), registration]);
    const route = root.createScope(value(Name, 'route'), 'route');
    return { root, route, dialog: route.createScope(value(Name, 'dialog')) };
  };

  it('build a singleton in the scope that registered it, whoever asks first', () => {
    const { root, dialog } = open(singleton(A, Own, [Name]));
    expect(dialog.get(A).args).toEqual(['root']);
    expect(dialog.get(A)).toBe(root.get(A));
  });

  it('build a scoped service once in each scope that asks, the root included', () => {
    const scopes = Object.values(open(scoped(A, Own, [Name])));
    expect(scopes.map((scope) => scope.get(A).args[0])).toEqual(['root', 'route', 'dialog']);
    for (const scope of scopes) expect(scope.get(A)).toBe(scope.get(A));
  });

  it('build a transient at each request, in the scope that asks', () => {
    const { dialog } = open(transient(A, Own, [Name]));
    expect(dialog.get(A).args).toEqual(['dialog']);
    expect(dialog.get(A)).not.toBe(dialog.get(A));
  });

  it('build scopedTo in the nearest scope with the tag, which owns it', () => {
    const log = [];
    const { route, dialog } = open(scopedTo('route')(A, disposable(log, 'a'), [Name]));
    expect(dialog.get(A).args).toEqual(['route']);
    expect(dialog.get(A)).toBe(route.get(A));
    expect(dialog.createScope([], 'route').get(A)).not.toBe(route.get(A));
    dialog.dispose();
    expect(log).toEqual(['a']);
    route.dispose();
    expect(log).toEqual(['a', 'a']);
  });

  it('find no scope for scopedTo above the scope that registered it', () => {
    const { root, route } = open([scopedTo('route')(A, Own), singleton(B, [A], String)]);
    expect(fault(() => root.get(A))).toBe('NO_SCOPE A');
    expect(fault(() => route.get(B))).toBe('NO_SCOPE B>A');
    expect(fault(() => route.createScope(scopedTo('route')(A, Own)).get(A))).toBe('NO_SCOPE A');
    expect(root.createScope(scopedTo('own')(A, Own), 'own').get(A)).toBeInstanceOf(Own);
  });
});

describe('perResolve', () => {
  const root = () => createContainer([perResolve(A, Own), transient(B, Own, [A]), transient(B, Own, [A])]);

  it('is shared within one graph and new for the next', () => {
    const scope = root().createScope(transient(Own, [A, B]));
    const [direct, holder] = scope.get(Own).args;
    expect(holder.args[0]).toBe(direct);
    expect(scope.get(Own).args[0]).not.toBe(direct);
    expect(scope.get(A)).not.toBe(scope.get(A));
  });

  it('counts an outermost all, fields or decorator as one graph', () => {
    const [first, second] = root().get(all(B));
    expect(first.args[0]).toBe(second.args[0]);
    const { a, b } = root().get(fields({ a: A, b: B }));
    expect(b.args[0]).toBe(a);
    const [inner, own] = root()
      .createScope(decorate(B, Own, [A]))
      .get(B).args;
    expect(inner.args[0]).toBe(own);
  });

  it('stays one graph around a construction that provides a value', () => {
    const [before, after] = root()
      .createScope(
        transient(Own, [A, factory(A, Name), lazy(A)], (first, make, read) => {
          make({ dispose() {} });
          return [first, read()];
        }),
      )
      .get(Own);
    expect(after).toBe(before);
  });

  it("is per asking scope, so a parent's singleton has its own", () => {
    const parent = createContainer([perResolve(A, Own), singleton(B, Own, [A]), transient(Own, [A, B])]);
    const [mine, shared] = parent.createScope().get(Own).args;
    expect(shared.args[0]).not.toBe(mine);
  });

  it('starts a new graph at each later call of a handle', () => {
    const [direct, read, make] = root()
      .createScope(transient(Own, [A, lazy(A), factory(A)]))
      .get(Own).args;
    expect(new Set([direct, read(), make(), make()]).size).toBe(4);
  });
});
