// Preact, its router, its server renderers and signals.

import { call, callUnknown } from '../evaluate/calls.js';
import { natives } from '../evaluate/globals.js';
import { fragment } from '../evaluate/jsx.js';
import type { Machine } from '../evaluate/machine.js';
import { getMember, merge } from '../evaluate/members.js';
import { joined } from '../evaluate/methods.js';
import {
  across,
  awaited,
  computed,
  is,
  type List,
  list,
  type Native,
  native,
  oneOf,
  type Struct,
  struct,
  unknown,
  type Value,
} from '../evaluate/values.js';
import type { Site } from '../read/sources.js';

type Exports = [string, Value][];
type Call = NonNullable<Native['call']>;

export const component = (name: string, render: Native['render']): [string, Native] => [
  name,
  { kind: 'native', name, render },
];

const propsOf = (machine: Machine, sources: Value[], children: Value[] = []): Struct => {
  const props = struct();
  for (const each of sources) merge(machine, props, each);
  if (children.length) props.members.set('children', children.length > 1 ? list(children) : children[0]);
  return props;
};

/** Shows its children and its fallback. A child that is a function is called. */
const passing = (machine: Machine, name: string): [string, Native] =>
  component(name, (props, site) => {
    for (const [key, member] of props.members) if (key !== 'children' && key !== 'fallback') machine.escape(member);
    const children = across(getMember(machine, props, 'children'), (each) =>
      is(each, 'closure') ? call(machine, each, [computed, computed], site) : each,
    );
    return list([children, props.members.get('fallback')]);
  });

const rendering =
  (machine: Machine): Call =>
  ([content]) => {
    if (!machine.thread.isDead)
      machine.roots.push({ content, frame: { component: undefined, scope: undefined, requests: [] } });
    return computed;
  };

const lazy =
  (machine: Machine): Call =>
  ([load], site) => {
    let loaded: [Value] | undefined;
    const exported = (chunk: Value): Value =>
      is(chunk, 'namespace') || is(chunk, 'struct') ? getMember(machine, chunk, 'default') : chunk;
    const render = (props: Struct): Value => {
      loaded ??= [across(awaited(call(machine, load, [], site)), exported)];
      return { kind: 'element', type: loaded[0], props, site };
    };
    return component('lazy', render)[1];
  };

/** The items of children, at any depth. */
const flattened = (children: Value): List => {
  const once = joined([children]);
  return once.items.some((item) => is(item, 'list')) ? joined(once.items.map(flattened), once.isExact) : once;
};

/** An object whose members anything may change. */
const cell = (name: string, value: Value, reason: string): Struct => ({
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
  const effect: Call = ([action]) => void machine.escape(action);
  const state = (initial: Value): Value => {
    const setter = native('setState', (args) => callUnknown(machine, args));
    return { ...list([oneOf([initial, unknown('it is kept in state')]), setter]), initial } as List;
  };
  const exports: Exports = [
    ['Fragment', fragment],
    ['StrictMode', fragment],
    ...natives({ Component: undefined, PureComponent: undefined }),
    passing(machine, 'Suspense'),
    ...natives({
      h,
      createElement: h,
      jsx,
      jsxs: jsx,
      jsxDEV: jsx,
      cloneElement: ([element, props, ...children]) =>
        across(element, (each) =>
          is(each, 'element')
            ? { ...each, props: propsOf(machine, [each.props, props], children) }
            : callUnknown(machine, [each, props, ...children]),
        ),
      toChildArray: ([children]) => list([...flattened(children).items], false),
      render: rendering(machine),
      hydrate: rendering(machine),
      createRoot: () => struct(natives({ render: rendering(machine) }), computed),
      hydrateRoot: ([, content], site) => rendering(machine)([content], site),
      createPortal: first,
      memo: first,
      forwardRef: first,
      useCallback: first,
      lazy: lazy(machine),
      createContext: ([initial]) => {
        const [, provider] = passing(machine, 'Provider');
        machine.escape(initial);
        return { ...provider, statics: struct([['Provider', provider], passing(machine, 'Consumer')]) };
      },
      useContext: () => unknown('it comes from a context'),
      useMemo: ([make], site) => call(machine, make, [], site),
      useState: ([initial], site) => state(is(initial, 'closure') ? call(machine, initial, [], site) : initial),
      useRef: ([initial]) => cell('current', initial, 'it is kept in a ref'),
      useEffect: effect,
      useLayoutEffect: effect,
    }),
  ];
  return [...exports, ['default', struct(exports, computed)]];
};

export const router = (machine: Machine): Exports => {
  // A router adds the parameters of the path to a route's props.
  const routed = (child: Value): Value =>
    across(child, (each) => {
      if (is(each, 'list')) return list(each.items.map(routed), false);
      return is(each, 'element') ? { ...each, props: { ...propsOf(machine, [each.props]), rest: computed } } : each;
    });
  return [
    passing(machine, 'LocationProvider'),
    passing(machine, 'ErrorBoundary'),
    component('Router', (props) => routed(getMember(machine, props, 'children'))),
    component('Route', (props, site: Site) => ({
      kind: 'element',
      type: getMember(machine, props, 'component'),
      // The page is given itself as a prop too, but passing its props on does not render it anywhere else.
      props: propsOf(machine, [props, struct([['component', computed]])]),
      site,
    })),
    ...natives({ lazy: lazy(machine), hydrate: rendering(machine), prerender: rendering(machine) }),
  ];
};

export const server = (machine: Machine): Exports =>
  [
    'default',
    'render',
    'renderToString',
    'renderToStringAsync',
    'renderToStaticMarkup',
    'renderToReadableStream',
    'renderToPipeableStream',
  ].map((name) => [name, native(name, rendering(machine))]);

export const signals = (machine: Machine): Exports => {
  const signal: Call = ([initial]) => cell('value', initial, 'it is kept in a signal');
  return [passing(machine, 'Show'), passing(machine, 'For'), ...natives({ signal, useSignal: signal })];
};
