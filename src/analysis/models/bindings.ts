// Bough's components and hooks, and its other entries.

import { value } from '../../core/lifetimes.js';
import { token } from '../../core/token.js';
import type { Token } from '../../core/types.js';
import { Navigate, RouteParams } from '../../features/routes/tokens.js';
import { call } from '../evaluate/calls.js';
import type { Machine } from '../evaluate/machine.js';
import { getMember } from '../evaluate/members.js';
import { ask } from '../evaluate/methods.js';
import { computed, list, type Native, native, type Value } from '../evaluate/values.js';
import type { Site } from '../read/sources.js';
import { entryValue, tokenValue } from './container.js';
import { component } from './frameworks.js';
import { natives } from './globals.js';

export const hookNames = ['useService', 'useAsyncService', 'useLive'];

/** The other functions whose calls are requests. */
export const requestNames = [...hookNames, 'getAsync', 'onMount', 'awaited'];

export const bindings = (machine: Machine): [string, Value][] => {
  // The real `RouteQuery` is in an entry that needs signals, which an app may not have.
  const routeTokens: Token<unknown>[] = [RouteParams, Navigate, token('RouteQuery'), token('RouteSearch')];
  const routeValues = entryValue(routeTokens.map((each) => value(each, undefined)));
  machine.wiring.routeValues = routeValues;
  for (const each of routeTokens) {
    const elsewhere =
      each === Navigate ? " Outside routes, list withNavigation() or value(Navigate, …) in the app's scope." : '';
    machine.wiring.providers.set(
      each,
      `${each.name} is provided by a route's scope: wrap the page in scopedRoute(). Under scopedRouter(), give its route a list.${elsewhere}`,
    );
  }
  const nothing = entryValue([]);

  const hook =
    (isAsync: boolean): Native['call'] =>
    ([dependency], site) =>
      ask(machine, site, [dependency], isAsync);
  const provider = (name: string, render: Native['render']): [string, Native] => [
    name,
    { ...component(name, render)[1], isProvider: true },
  ];
  const provided = (provide: Value, tag: Value, children: Value, site: Site): Value => ({
    kind: 'provided',
    scope: { kind: 'scope', parent: machine.thread.frame?.scope, provide, tag, site },
    children,
  });

  const scopedRouteWith =
    (useRoute: Value): Native['call'] =>
    ([type, provide], site) =>
      provider('scopedRoute', (props) => {
        // The router's hook runs outside the route's scope, and may ask for services itself.
        call(machine, useRoute, [], site);
        return provided(list([routeValues, provide]), 'route', { kind: 'element', type, props, site }, site);
      })[1];
  const makerOfRoutes = (useRoute: Value): Native => ({
    ...native('scopedRoute', scopedRouteWith(useRoute)),
    isProvider: true,
  });

  return [
    ...routeTokens.map((each): [string, Value] => [each.name, tokenValue(each)]),
    provider('ServiceScope', (props, site) => {
      const [provide, tag, children] = ['provide', 'tag', 'children'].map((name) => getMember(machine, props, name));
      return provided(provide, tag, children, site);
    }),
    provider('ServiceProvider', (props) => ({
      kind: 'provided',
      scope: getMember(machine, props, 'scope'),
      children: getMember(machine, props, 'children'),
    })),
    ['scopedRoute', makerOfRoutes(undefined)],
    component('Inspector', () => undefined),
    ...natives({
      useService: hook(false),
      useAsyncService: hook(true),
      useLive: hook(false),
      useScope: (_, site) => {
        ask(machine, site);
        return machine.thread.frame?.scope ?? computed;
      },
      createScopedRoute: ([useRoute]) => makerOfRoutes(useRoute),
      withNavigation: (_, site) =>
        call(machine, machine.exportsOf('bough').get('value'), [tokenValue(Navigate), computed], site),
      withSignals: () => nothing,
      trace: () => nothing,
      verify: () => computed,
      inspect: () => computed,
      toMermaid: () => computed,
    }),
  ];
};
