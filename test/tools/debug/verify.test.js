import {
  alias,
  all,
  anyKey,
  asyncSingleton,
  composite,
  createContainer,
  decorate,
  eager,
  entries,
  factory,
  fields,
  keyed,
  lazy,
  onActivated,
  optional,
  owned,
  replace,
  requestedKey,
  scoped,
  scopedTo,
  singleton,
  token,
  transient,
  value,
} from 'bough-di';
import { trace, verify } from 'bough-di/debug';
import { expect, it, vi } from 'vitest';
import { checked } from '../../helpers.js';

const [A, B, C, X, Params] = ['A', 'B', 'C', 'X', 'Params'].map((name) => token(name));
const never = () => {
  throw new Error('verify constructed a service');
};
const needs = (lifetime, target, ...deps) => lifetime(target, deps, never);
const problems = (...args) =>
  verify(...args)
    .map(({ code, path }) => `${code} ${path.join('>')}`)
    .sort();

it('reports every fault at once, each with advice, and builds and traces nothing', () => {
  const listener = vi.fn();
  const list = [
    trace(listener),
    eager(needs(singleton, A, X, C)),
    needs(transient, B, B),
    needs(scoped, C, Params),
    value(token('X'), 1),
  ];
  expect(problems(list)).toEqual(['CAPTIVE A>C', 'CYCLE B>B', 'MISSING A>C>Params', 'MISSING A>X']);
  expect(verify(list)[0].message).toMatch(/Nothing is registered for X, which A needs.*A different token named X/s);
  expect(listener).not.toHaveBeenCalled();
});

it.each([
  ['lazy', needs(singleton, A, lazy(X))],
  ['factory', needs(singleton, A, factory(X, B))],
  ['owned', needs(singleton, A, owned(X))],
  ['fields', needs(singleton, A, fields({ first: optional(B), second: X }))],
  ['a decorator', [value(A, 1), decorate(A, [X], never)]],
  ['a decorated service', [needs(singleton, A, X), decorate(A, [], never)]],
  ['an overridden member', [needs(transient, A, X), value(A, 1)]],
  ['a composite', composite(A, [X], never)],
  ['an alias', alias(A, X)],
  ['onActivated', onActivated(value(A, 1), [X], never)],
  ['an async service', needs(asyncSingleton, A, X)],
  ['scopedTo with no scope described', needs(scopedTo('route'), A, X)],
])('sees a missing token through %s', (_, list) => expect(problems(list)).toEqual(['MISSING A>X']));

it('sees through keys and defaults', () => {
  const Default = token('Default', (self) => needs(singleton, self, X));
  expect(
    problems([needs(singleton, A, keyed(B, 'k'), keyed(C, 'k'), Default), needs(singleton, anyKey(B), requestedKey)]),
  ).toEqual(['MISSING A>C[k]', 'MISSING A>Default>X']);
  expect(problems([needs(singleton, anyKey(B), X), needs(singleton, A, keyed(B, 1), keyed(B, 2))])).toEqual([
    'MISSING B[*]>X',
  ]);
});

it('finds captives through transients and handles, but not through owned or in a child', () => {
  const shared = [needs(scoped, C), needs(transient, B, all(C))];
  for (const dep of [B, lazy(B), factory(B, X), entries(B)])
    expect(problems([shared, needs(singleton, A, dep)])).toEqual(['CAPTIVE A>B>C']);
  expect(problems([shared, needs(singleton, A, owned(B))], [needs(singleton, X, B)])).toEqual([]);
});

it('finds a cycle once, through owned too, and none through a handle', () => {
  expect(problems([needs(scoped, A, B), needs(scoped, B, A), decorate(B, [], never)], [[], []])).toEqual([
    'CYCLE A>B>A',
  ]);
  expect(problems(needs(transient, A, owned(A)))).toEqual(['CYCLE A>A']);
  expect(problems([needs(transient, A, lazy(B), factory(owned(A), X), entries(A)), needs(transient, B, A)])).toEqual(
    [],
  );
});

it('passes a service that one described scope or factory can build', () => {
  const route = { tag: 'route', provide: value(Params, 1), children: [[needs(singleton, C, A, B)]] };
  const list = [needs(scoped, A, Params), needs(scopedTo('route'), B, Params)];
  expect(problems(list)).toEqual(['MISSING A>Params', 'MISSING B>Params']);
  expect(problems(list, [[], route])).toEqual([]);
  expect(problems([needs(transient, A, X), needs(singleton, B, factory(A, X))])).toEqual([]);
  expect(problems(needs(transient, A, X), [{ uses: [factory(A, X)] }])).toEqual([]);
});

it('blames only what no scope provides, and what a particular scope lacks', () => {
  const route = [value(Params, 1)];
  expect(problems([needs(transient, A, B), needs(scoped, B, Params, X)], [[], route, []])).toEqual(['MISSING A>B>X']);
  expect(problems(needs(scoped, A, Params), [route, needs(singleton, B, A)])).toEqual(['MISSING B>A>Params']);
  expect(problems(needs(scopedTo('route'), A), [{ uses: [A, X] }])).toEqual(['MISSING X', 'NO_SCOPE A']);
});

it('leaves out what replace hides, and reports arguments for a shared product', () => {
  expect(problems([needs(singleton, A, X), replace(value(A, 1))])).toEqual([]);
  expect(problems([needs(singleton, B), needs(transient, A, lazy(factory(B, X)))])).toEqual(['INVALID A>B']);
});

it.runIf(checked)('returns a refused list as a problem', () => expect(problems([], [['oops']])).toEqual(['INVALID ']));

it('handles a chain of 10,000, with a fault in each link', () => {
  const tokens = Array.from({ length: 10_000 }, (_, index) => token(`T${index}`));
  const chain = (extra) =>
    tokens.map((each, index) => needs(transient, each, ...tokens.slice(index + 1, index + 3), ...extra));
  expect(verify(chain([]))).toEqual([]);
  expect(verify(chain([X]))).toHaveLength(10_000);
});

it('leaves the registrations ready for use', () => {
  const list = [singleton(A, [B], String), value(B, 1)];
  expect([verify(list), createContainer(list).get(A)]).toEqual([[], '1']);
});

it.each([
  ['a lazy route', Object.assign(() => null, { preload() {} })],
  ['a promise', Promise.resolve({})],
  ['a module', { default: { provide: [] } }],
  ['a string', './Route'],
])('refuses %s as a child scope, and says what to pass', (_, given) => {
  expect(verify([], [{}, given])).toMatchObject([
    { code: 'INVALID', message: expect.stringContaining('await import') },
  ]);
});
