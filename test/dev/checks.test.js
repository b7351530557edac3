import * as di from 'bough-di';
import { describe, expect, it } from 'vitest';
import { checked, expectInvalid, fault, plain, rejection, summary, thrown } from '../helpers.js';

const { all, createContainer, factory, lazy, owned, scoped, singleton, token, transient, value } = di;
const [A, B, C] = ['A', 'B', 'C'].map((name) => token(name));
const Own = plain('Own');
const chain = (length, wrap = (each) => each) => {
  const tokens = Array.from({ length }, (_, index) => token(`T${index}`));
  return () =>
    createContainer(
      tokens.map((each, index) =>
        transient(each, tokens.slice(index + 1, index + 2).map(wrap), (depth = 0) => depth + 1),
      ),
    ).get(tokens[0]);
};

describe.runIf(checked)('the checked build', () => {
  it('refuses a root singleton that reaches a scoped service, directly or through transients', () => {
    const root = createContainer([singleton(A, Own, [B]), transient(B, Own, [all(C)]), scoped(C, Own)]);
    root.get(C);
    expect(fault(() => root.createScope().get(A))).toBe('CAPTIVE A>B>C');
    expect(thrown(() => root.get(A)).message).toMatch(
      /Make that singleton scoped, make C a singleton, or depend on owned\(C\)/,
    );
  });

  it('refuses the same through a handle, whoever calls it', () => {
    const root = createContainer([
      singleton(A, Own, [lazy(C), factory(B), di.entries(C)]),
      transient(B, Own, [C]),
      scoped(C, Own),
    ]);
    const [read, make, [entry]] = root.get(A).args;
    expect([read, make, entry.get].map(fault)).toEqual(['CAPTIVE A>C', 'CAPTIVE A>B>C', 'CAPTIVE A>C']);
    expect(root.get(C)).toBeInstanceOf(Own);
  });

  it("names a handle's holder once when its own async function calls the handle", async () => {
    const root = createContainer([di.asyncSingleton(A, [lazy(C)], async (read) => read()), scoped(C, Own)]);
    expect(summary(await rejection(di.getAsync(root, A)))).toBe('CAPTIVE A>C');
    const outer = createContainer([
      singleton(B, Own, [A]),
      di.asyncScoped(A, [lazy(C)], async (read) => read()),
      scoped(C, Own),
    ]);
    expect(summary(await rejection(di.getAsync(outer, B)))).toBe('CAPTIVE B>A>C');
  });

  it('says what failed, who needed it and what to do', () => {
    const message = (registration) =>
      thrown(() => createContainer([transient(A, Own, [B]), registration]).get(A)).message;
    expect(message(transient(B, Own, [A]))).toMatch(/A needs itself.*lazy\(\)/);
    expect(message(di.scopedTo('route')(B, Own))).toMatch(/B, which A needs. Resolve it inside a scope/);
    expect(message(di.asyncSingleton(B, [], async () => 1))).toMatch(/B, which A needs,.*getAsync\(scope, A\)/);
    expect(message(transient(B, [di.currentScope], (scope) => scope.dispose()))).toMatch(
      /B was requested from.*scopeSignal/,
    );
  });

  it('does not blame the service that asked for a class with no name', () => {
    const root = createContainer(transient(A, Own, [class {}]));
    expect(thrown(() => root.get(A)).message).toMatch(/registered for a class with no name, which A needs/);
  });

  it('points out a different token of the same name', () => {
    const child = createContainer(value(token('A'), 1)).createScope();
    expect(thrown(() => child.get(A)).message).toMatch(/A different token named A is registered/);
    expect(thrown(() => child.get(B)).message).not.toMatch(/different token/);
  });

  it('refuses a chain more than 500 deep', () => {
    expect(chain(500)()).toBe(500);
    expectInvalid(chain(501), /more than 500/);
    expectInvalid(chain(501, all), /more than 500/);
  });

  it.each([
    [() => singleton(undefined, Own), /is undefined.*circular import/],
    [() => singleton(A, Own, [B, undefined]), /Dependency 2 of A is undefined/],
    [() => singleton(A, undefined, [B]), /class for A is missing or undefined/],
    [() => singleton(A), /class for A is missing/],
    [() => singleton(A, () => 1), /function where a class belongs/],
    [() => singleton(A, { an: 'object' }), /use value\(A/],
    [() => singleton(A, Own, B), /must be an array/],
    [() => singleton('A', Own), /the string "A"/],
    [() => value(undefined, 1), /circular import/],
    [() => value(all(A), 1), /but is all\(…\)/],
    [() => token(), /needs a name/],
    [() => token('A', 5), /must be a function/],
    [() => createContainer().get(token('A', () => value(B, 1))), /one registration of that token/],
    [() => createContainer().get(undefined), /circular import/],
    [() => createContainer().has(null), /but is null/],
    [() => createContainer([Own]), /wrap a class/],
    [() => createContainer([Promise.resolve([])]), /Await it/],
    [() => createContainer([A]), /holds an object/],
    [() => all(undefined), /all\(\) is undefined/],
    [() => lazy(undefined), /lazy\(\) is undefined/],
    [() => di.optional(lazy(A)), /but is lazy/],
    [() => di.fields({ a: undefined }), /field a/],
    [() => factory(A, undefined), /argument token/],
    [() => di.decorate(Own), /needs a class/],
    [() => di.scopedTo(), /needs a tag/],
    [() => di.eager([value(A, 1)]), /takes one registration, but got an array/],
    [() => di.eager(singleton(di.anyKey(A), Own)), /needs one key/],
    [() => di.eager(di.asyncSingleton(A, [], async () => 1)), /cannot wait/],
    [() => di.ifMissing(di.decorate(A, Own)), /does not apply to a decorator/],
    [() => di.defineModule([]), /takes a name/],
    [() => createContainer(transient(A, [di.requestedKey], String)).get(A), /keyed service/],
    [() => createContainer(singleton(A, Own, [B])).get(factory(A, B)), /A is shared/],
    [() => createContainer(scoped(A, Own, [B])).get(factory(lazy(A), B)), /A is shared/],
    [() => createContainer(singleton(A, Own, [B])).get(factory(owned(A), B)), /A is shared/],
  ])('explains misuse: %s', expectInvalid);

  it('leaves no child behind when its list is refused', () => {
    const root = createContainer();
    thrown(() => root.createScope([value(A, 1), 'oops']));
    expect(() => root.dispose()).not.toThrow();
  });
});

it("a child's singleton may hold a scoped service, and the root's an owned one", () => {
  const root = createContainer([scoped(C, Own), singleton(A, Own, [owned(C)])]);
  const child = root.createScope(singleton(B, Own, [C]));
  expect(child.get(B).args[0]).toBe(child.get(C));
  expect(root.get(A).args[0].value).not.toBe(root.get(C));
});

it.runIf(!checked)('the lean build resolves a chain deeper than the checked one allows', () => {
  expect(chain(600)()).toBe(600);
});

it.skipIf(checked)('the lean build goes on working after a chain overflows the call stack', () => {
  const tooDeep = chain(50_000);
  expect(thrown(tooDeep)).toBeInstanceOf(RangeError);
  expect(fault(() => createContainer(transient(A, Own, [B])).get(A))).toBe('MISSING A>B');
});
