import type { Machine } from '../evaluate/machine.js';
import { getMember } from '../evaluate/members.js';
import { computed, is, list, mapOptions, struct, type Value } from '../evaluate/values.js';
import type { Site } from '../read/sources.js';
import { natives } from './globals.js';
import { component, type Exports, lazy, passThrough, propsOf, rendering } from './preact.js';

export const preactIso = (machine: Machine): Exports => {
  // A router adds the parameters of the path to a route's props.
  const routed = (child: Value): Value =>
    mapOptions(child, (each) => {
      if (is(each, 'list')) return list(each.items.map(routed), false);
      return is(each, 'element') ? { ...each, props: { ...propsOf(machine, [each.props]), rest: computed } } : each;
    });
  return [
    passThrough(machine, 'LocationProvider'),
    passThrough(machine, 'ErrorBoundary'),
    component('Router', (props) => routed(getMember(machine, props, 'children'))),
    component('Route', (props, site: Site) => ({
      kind: 'element',
      type: getMember(machine, props, 'component'),
      // The page also gets itself as the `component` prop. That is hidden here, or a page that spreads its props would
      // escape.
      props: propsOf(machine, [props, struct([['component', computed]])]),
      site,
    })),
    ...natives({ lazy: lazy(machine), hydrate: rendering(machine), prerender: rendering(machine) }),
  ];
};
