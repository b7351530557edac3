import {
  all,
  ContainerError,
  createContainer,
  lazy,
  perResolve,
  scoped,
  singleton,
  token,
  transient,
  value,
} from 'bough-di';
import { describe, expect, it, vi } from 'vitest';
import { checked, fault, plain, thrown } from '../helpers.js';

const [A, B, C] = ['A', 'B', 'C'].map((name) => token(name));

describe('tokens', () => {
  it('are compared by identity, not by name', () => {
    const twin = token('A');
    const root = createContainer([value(A, 1), value(twin, 2)]);
    expect([root.get(A), root.get(twin), root.has(token('A'))]).toEqual([1, 2, false]);
  });

  it('can be classes, whatever their static members', () => {
    class Odd {}
    const trap = () => {
      throw new Error('The engine called a static member');
    };
    const internals = [token('Default', (self) => value(self, 1)), lazy(A), value(A, 1)].flatMap(Object.keys);
    for (const key of [...internals, ...'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ', 'map', 'call']) {
      if (key !== 'name') Odd[key] = trap;
    }
    expect(fault(() => createContainer().get(Odd))).toBe('MISSING Odd');
    expect(createContainer().get(all(Odd))).toEqual([]);
    expect(createContainer(singleton(Odd)).get(Odd)).toBeInstanceOf(Odd);
    expect(createContainer(singleton(A, Odd)).get(A)).toBeInstanceOf(Odd);
  });
});

describe('registrations', () => {
  it.each([singleton, scoped, transient, perResolve])('ignore an argument after the third', (lifetime) => {
    expect(createContainer(lifetime(A, [], () => 'built', 'stray')).get(A)).toBe('built');
  });

  it.each([[0], [''], [false], [null], [undefined], [Number.NaN], [() => 1], [class {}], [Promise.resolve(1)], [[1]]])(
    'give the value %s untouched',
    (given) => expect(createContainer(value(A, given)).get(A)).toBe(given),
  );

  it.each([singleton, scoped, transient])('take three forms, with exactly the listed arguments (%#)', (lifetime) => {
    const tokens = [0, 1, 2, 3, 4].map((index) => token(`T${index}`));
    const values = tokens.map((each, index) => value(each, index));
    for (let count = 0; count <= 5; count++) {
      const deps = tokens.slice(0, count);
      const Own = plain('Own');
      const root = createContainer([
        values,
        lifetime(A, Own, deps),
        lifetime(Own, deps),
        lifetime(B, deps, (...args) => ({ args })),
      ]);
      for (const each of [A, Own, B]) expect(root.get(each).args).toStrictEqual([0, 1, 2, 3, 4].slice(0, count));
      expect(root.get(A)).toBeInstanceOf(Own);
    }
  });

  it('tell a class from a function by position', () => {
    function Old() {
      return new.target ? undefined : 'called';
    }
    const root = createContainer([singleton(A, Old), singleton(B, [], Old)]);
    expect(root.get(A)).toBeInstanceOf(Old);
    expect(root.get(B)).toBe('called');
  });

  it('nest in arrays, skip blanks, and let the last one win', () => {
    const root = createContainer([value(A, 1), false, [null, [[value(A, 2)], undefined]], []]);
    expect(root.get(A)).toBe(2);
  });

  it('are inert, so one list starts independent containers', () => {
    const list = Object.freeze([Object.freeze(singleton(A, plain('Own')))]);
    const [first, second] = [createContainer(list), createContainer(list)];
    const instance = second.get(A);
    expect(first.get(A)).not.toBe(instance);
    first.dispose();
    expect(second.get(A)).toBe(instance);
  });

  it('are fixed when the scope is created', () => {
    const list = [value(A, 1)];
    const root = createContainer(list);
    list.push(value(B, 2));
    expect(root.has(B)).toBe(false);
  });
});

describe('defaults', () => {
  const withDefault = () => token('Clock', (self) => singleton(self, plain('SystemClock')));

  it('count as a root registration, whoever asks first', () => {
    const Clock = withDefault();
    const root = createContainer();
    const child = root.createScope();
    const clock = child.get(Clock);
    child.dispose();
    expect([root.get(Clock), ...root.get(all(Clock))]).toEqual([clock, clock]);
    expect(root.get(Clock)).toBe(clock);
    expect(root.has(Clock)).toBe(true);
    expect(createContainer().get(Clock)).not.toBe(clock);
  });

  it('give way to a child that registers the token, in `all` too', () => {
    const Clock = withDefault();
    const root = createContainer();
    const clock = root.get(Clock);
    const child = root.createScope(value(Clock, 'fake'));
    expect([child.get(Clock), child.get(all(Clock))]).toEqual(['fake', ['fake']]);
    expect(root.get(Clock)).toBe(clock);
  });

  it('are not evaluated when the token is registered, and can share one function', () => {
    const provide = vi.fn((self) => value(self, self.name));
    const [First, Second] = [token('First', provide), token('Second', provide)];
    expect(createContainer(value(First, 1)).get(First)).toBe(1);
    expect(provide).not.toHaveBeenCalled();
    const root = createContainer();
    expect([root.get(First), root.get(Second)]).toEqual(['First', 'Second']);
  });
});

describe('errors', () => {
  it('carry the code and the path, and so does the message', () => {
    const error = thrown(() => createContainer([singleton(A, [B], String), transient(B, [C], String)]).get(A));
    expect(error).toBeInstanceOf(ContainerError);
    expect(error).toMatchObject({ name: 'ContainerError', code: 'MISSING', path: ['A', 'B', 'C'] });
    expect(error.message).toMatch(
      checked ? /^MISSING: A > B > C\nNothing is registered for C, which B needs/ : /^MISSING: A,B,C$/,
    );
  });

  it.each([singleton, scoped, transient])('report a cycle by its repeated name (%#)', (lifetime) => {
    const root = createContainer([lifetime(A, [B], String), lifetime(B, [C], String), lifetime(C, [B], String)]);
    expect(fault(() => root.get(A))).toBe('CYCLE A>B>C>B');
    expect(fault(() => root.createScope().get(C))).toBe('CYCLE C>B>C');
  });

  it('leave a class with no name out of the path', () => {
    const [Nameless, Absent] = [class {}, class {}];
    const root = createContainer([transient(A, [Nameless], String), transient(Nameless, [Absent])]);
    expect(thrown(() => root.get(A)).path).toEqual(['A']);
  });

  it('see no cycle in one registration built for a child and then for its parent', () => {
    const root = createContainer([
      transient(A, [B], (b) => `A(${b})`),
      value(B, 'b'),
      singleton(C, [A], (a) => `C(${a})`),
    ]);
    expect(root.createScope(transient(B, [C], (c) => `B(${c})`)).get(A)).toBe('A(B(C(A(b))))');
  });

  it("pass a constructor's own error through, cache nothing, and leave the scope working", () => {
    const failure = new Error('offline');
    for (const lifetime of [singleton, scoped]) {
      const make = vi
        .fn(() => 'up')
        .mockImplementationOnce(() => {
          throw failure;
        });
      const root = createContainer([lifetime(A, [], make), transient(B, [A], String)]);
      expect(thrown(() => root.get(B))).toBe(failure);
      expect(fault(() => root.get(C))).toBe('MISSING C');
      expect(root.get(B)).toBe('up');
    }
  });
});
