// Bough's components and hooks, and its other entries.

import { value } from '../../core/lifetimes.js';
import { token } from '../../core/token.js';
import type { Token } from '../../core/types.js';
import { Navigate, RouteParams } from '../../features/routes/tokens.js';
import { call } from '../evaluate/calls.js';
import type { Machine } from '../evaluate/machine.js';
import { getMember } from '../evaluate/members.js';
import { computed, list, type Native, native, type Value } from '../evaluate/values.js';
import type { Site } from '../read/sources.js';
import { entryValue, tokenValue } from './container.js';
import { natives } from './globals.js';
import { component } from './preact.js';

export const hookNames = ['useService', 'useAsyncService'];

export const bindings = (machine: Machine): [string, Value][] => {
  // The real `RouteQuery` is in an entry that needs signals, which an app may not have.
  const routeTokens: Token<unknown>[] = [RouteParams, Navigate, token('RouteQuery')];
  const routeValues = entryValue(routeTokens.map((each) => value(each, undefined)));
  for (const each of routeTokens) {
    const elsewhere =
      each === Navigate ? " Outside routes, list withNavigation() or value(Navigate, …) in the app's scope." : '';
    machine.wiring.providers.set(
      each,
      `${each.name} is provided by a route's scope: wrap the page in scopedRoute().${elsewhere}`,
    );
  }
  const nothing = entryValue([]);

  const ask = (site: Site, dependency?: [Value], isAsync = false): void => {
    const { frame, calls, branch, trunk, isDead, isInTry } = machine.thread;
    machine.deeds++;
    if (!isDead)
      frame?.requests.push({
        site,
        via: calls.slice(1),
        dependency,
        isAsync,
        isConditional: branch !== trunk,
        isInTry,
      });
  };
  const hook =
    (isAsync: boolean): Native['call'] =>
    ([dependency], site) => {
      ask(site, [dependency], isAsync);
      return { kind: 'unknown', reason: 'it comes from a service' };
    };
  const provided = (provide: Value, tag: Value, children: Value, site: Site): Value => ({
    kind: 'provided',
    scope: { kind: 'scope', parent: machine.thread.frame?.scope, provide, tag, site },
    children,
  });

  const scopedRouteWith =
    (useRoute: Value): Native['call'] =>
    ([type, provide], site) =>
      component('scopedRoute', (props) => {
        // The router's hook runs outside the route's scope, and may ask for services itself.
        call(machine, useRoute, [], site);
        return provided(list([routeValues, provide]), 'route', { kind: 'element', type, props, site }, site);
      })[1];

  return [
    ...routeTokens.map((each): [string, Value] => [each.name, tokenValue(each)]),
    component('ServiceScope', (props, site) => {
      const [provide, tag, children] = ['provide', 'tag', 'children'].map((name) => getMember(machine, props, name));
      return provided(provide, tag, children, site);
    }),
    component('ServiceProvider', (props) => ({
      kind: 'provided',
      scope: getMember(machine, props, 'scope'),
      children: getMember(machine, props, 'children'),
    })),
    component('Inspector', () => undefined),
    ...natives({
      useService: hook(false),
      useAsyncService: hook(true),
      useScope: (_, site) => {
        ask(site);
        return machine.thread.frame?.scope ?? computed;
      },
      scopedRoute: scopedRouteWith(undefined),
      createScopedRoute: ([useRoute]) => native('scopedRoute', scopedRouteWith(useRoute)),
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
