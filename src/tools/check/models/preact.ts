// The models of Preact and React, of their server renderers, and of Preact's signals.

import { remember } from '../../../core/table.js';
import { call } from '../evaluate/calls.js';
import { callUnknown, markEscaped } from '../evaluate/give-up.js';
import { fragment } from '../evaluate/jsx.js';
import type { Machine } from '../evaluate/machine.js';
import { getMember, merge } from '../evaluate/members.js';
import { callMethod, joined } from '../evaluate/methods.js';
import {
  awaited,
  type Closure,
  computed,
  is,
  type List,
  list,
  mapOptions,
  type Native,
  native,
  oneOf,
  optionsOf,
  packageData,
  type Struct,
  struct,
  unknown,
  type Value,
} from '../evaluate/values.js';
import type { Site } from '../read/sources.js';
import { natives, plainNatives } from './globals.js';

export type Exports = [string, Value][];
export type Call = NonNullable<Native['call']>;

/** An export that is a component. */
export const component = (name: string, render: Native['render']): [string, Native] => [
  name,
  { kind: 'native', name, render },
];

export const propsOf = (machine: Machine, sources: Value[], children: Value[] = []): Struct => {
  const props = struct();
  for (const each of sources) merge(machine, props, each);
  if (children.length) props.members.set('children', children.length > 1 ? list(children) : children[0]);
  return props;
};

/** A component that renders its children and its fallback in place. A child that is a function is called. */
export const passThrough = (machine: Machine, name: string): [string, Native] =>
  component(name, (props, site) => {
    for (const [key, member] of props.members)
      if (key !== 'children' && key !== 'fallback') markEscaped(machine, member);
    const children = mapOptions(getMember(machine, props, 'children'), (each) =>
      is(each, 'closure') ? call(machine, each, [computed, computed], site) : each,
    );
    return list([children, props.members.get('fallback')]);
  });

/** The models' functions that render a root, and the app's functions that have been seen to call one. */
export const rootRenderers = new WeakSet<Call | Closure>();

const asRootRenderer = (action: Call): Call => {
  rootRenderers.add(action);
  return action;
};

/** A function such as `render`, which renders one of its arguments as a root. */
export const rendering = (machine: Machine, argumentIndex = 0): Call =>
  asRootRenderer((args, site) => {
    machine.effectCount++;
    if (!machine.thread.isDead) machine.roots.push({ content: args[argumentIndex], site });
    for (const caller of machine.active) rootRenderers.add(caller);
    return computed;
  });

/** The model of `lazy`. The component's module is loaded when the component is first rendered. */
export const lazy =
  (machine: Machine): Call =>
  ([load], site) => {
    let loaded: [Value] | undefined;
    const exported = (chunk: Value): Value =>
      is(chunk, 'namespace') || is(chunk, 'struct') ? getMember(machine, chunk, 'default') : chunk;
    const render = (props: Struct): Value => {
      loaded ??= [mapOptions(awaited(call(machine, load, [], site)), exported)];
      return { kind: 'element', type: loaded[0], props, site };
    };
    return component('lazy', render)[1];
  };

/** The items of children, at any depth. */
const flattened = (machine: Machine, children: Value): List => {
  const reached = new Set([children]);
  for (const each of reached)
    for (const option of optionsOf(each)) if (is(option, 'list')) for (const item of option.items) reached.add(item);
  const leaves = [...reached].map((each) => mapOptions(each, (option) => (is(option, 'list') ? undefined : option)));
  return joined(machine, leaves, false);
};

/** An object with one member, which any code may change, such as a ref or a signal. */
export const mutableObject = (name: string, value: Value, reason: string): Struct => ({
  ...struct([[name, value]]),
  volatile: unknown(reason),
});

export const preact = (machine: Machine): Exports => {
  const h: Call = ([type, props, ...children], site) => ({
    kind: 'element',
    type,
    props: propsOf(machine, [props], children),
    site,
  });
  const jsx: Call = ([type, props], site) => h([type, props], site);
  const first: Call = ([value]) => value;
  const effect: Call = ([action]) => {
    markEscaped(machine, action);
    return undefined;
  };
  /**
   * The result of `useState`. The state may be its first value, a router, scope or list that an effect sets, or
   * anything else.
   */
  const state = (initial: Value, site: Site): Value => {
    const { requester, calls } = machine.thread;
    const key = [...calls, site].map(({ node }) => machine.signatures.idOf(node)).join();
    const given = requester?.states && remember(requester.states, key, () => new Map<unknown, Value>());
    const seen = new Set<unknown>();
    const set: Call = ([next], at) => {
      if (!given || !requester.states || machine.thread.isDead || !machine.relevance.holds(next) || is(next, 'closure'))
        return callUnknown(machine, [next]);
      // Each call of the setter is recorded once, since the next render repeats it. A second value in the same render
      // escapes.
      if (seen.has(at.node)) return callUnknown(machine, [next]);
      seen.add(at.node);
      if (!given.has(at.node)) given.set(at.node, next);
      return undefined;
    };
    const value = oneOf([initial, ...(given?.values() ?? []), unknown('it is kept in state')]);
    return { ...list([value, { ...native('setState', set), isPlain: true }]), initial } as List;
  };
  const eachChild: Call = ([children, callback], site) =>
    callMethod(machine, flattened(machine, children), 'map', [callback], site);
  const toArray: Call = ([children]) => flattened(machine, children);
  const returnsUnknown: Call = () => computed;
  return [
    [
      'Children',
      struct(plainNatives({ map: eachChild, forEach: eachChild, toArray, only: first, count: returnsUnknown })),
    ],
    ['Fragment', fragment],
    ['StrictMode', fragment],
    ...natives({ Component: undefined, PureComponent: undefined }),
    passThrough(machine, 'Suspense'),
    ...natives({
      h,
      createElement: h,
      jsx,
      jsxs: jsx,
      jsxDEV: jsx,
      cloneElement: ([element, props, ...children]) =>
        mapOptions(element, (each) =>
          is(each, 'element')
            ? { ...each, props: propsOf(machine, [each.props, props], children) }
            : callUnknown(machine, [each, props, ...children]),
        ),
      render: rendering(machine),
      hydrate: rendering(machine),
      createRoot: asRootRenderer(() => struct(natives({ render: rendering(machine) }), computed)),
      hydrateRoot: rendering(machine, 1),
      lazy: lazy(machine),
    }),
    ...plainNatives({
      toChildArray: toArray,
      isValidElement: returnsUnknown,
      createPortal: first,
      memo: first,
      forwardRef: first,
      useCallback: first,
      createContext: ([initial]) => {
        const [, provider] = passThrough(machine, 'Provider');
        markEscaped(machine, initial);
        return {
          ...provider,
          isPlain: true,
          statics: struct([['Provider', provider], passThrough(machine, 'Consumer')]),
        };
      },
      // A context's value counts as plain data. A component that the app puts in one has escaped already, at the provider.
      useContext: () => packageData,
      useMemo: ([make], site) => call(machine, make, [], site),
      useState: ([initial], site) => state(is(initial, 'closure') ? call(machine, initial, [], site) : initial, site),
      useRef: ([initial]) => mutableObject('current', initial, 'it is kept in a ref'),
      useEffect: effect,
      useLayoutEffect: effect,
    }),
  ];
};

/** The server renderers of Preact and React. */
export const server = (machine: Machine): Exports =>
  [
    'default',
    'render',
    'renderToString',
    'renderToStringAsync',
    'renderToStaticMarkup',
    'renderToReadableStream',
    'renderToPipeableStream',
    'prerender',
    'prerenderToNodeStream',
  ].map((name) => [name, native(name, rendering(machine))]);

/** Preact's signals. */
export const signals = (machine: Machine): Exports => {
  const signal: Call = ([initial]) => mutableObject('value', initial, 'it is kept in a signal');
  return [passThrough(machine, 'Show'), passThrough(machine, 'For'), ...plainNatives({ signal, useSignal: signal })];
};
