// The models of Bough's components and hooks, and of its smaller entries.

import { value } from '../../../core/lifetimes.js';
import { token } from '../../../core/token.js';
import type { Token } from '../../../core/types.js';
import { Navigate, Revalidate, RouteParams } from '../../../routing/tokens.js';
import { call } from '../evaluate/calls.js';
import type { Library, Machine } from '../evaluate/machine.js';
import { getMember } from '../evaluate/members.js';
import { noteRequest } from '../evaluate/methods.js';
import { scopeSeenBy } from '../evaluate/thread.js';
import {
  computed,
  list,
  type Native,
  native,
  type ScopeValue,
  type UiBinding,
  type Value,
} from '../evaluate/values.js';
import type { Site } from '../read/sources.js';
import { entryValue, tokenValue } from './container.js';
import { natives } from './globals.js';
import { type Call, component, type Exports } from './preact.js';

export const hookNames = ['useService', 'useAsyncService', 'useLive'];

/** The other functions whose calls are requests. */
export const requestNames = [...hookNames, 'getAsync', 'onMount', 'awaited'];

const providedByRoute = ({ name }: Token<unknown>): string =>
  `${name} is provided by a route's scope: wrap the page in scopedRoute(). Under scopedRouter(), give its route a provide list.`;

/** Sets what a report of a missing `Navigate` says about the scopes outside routes. That depends on the app's router. */
export const adviseOnNavigate = ({ wiring }: Machine, advice: string): void => {
  wiring.providers.set(Navigate, `${providedByRoute(Navigate)} ${advice}`);
};

/** The tokens that routers provide, and the exports of Bough's other entries that belong to neither binding. */
export const routeTokens = (machine: Machine): Exports => {
  const { wiring } = machine;
  // The real `RouteQuery` is in an entry that needs signals, which an app may not have.
  const ofRoutes: Token<unknown>[] = [RouteParams, Navigate, token('RouteQuery'), token('RouteSearch')];
  wiring.routeValues = entryValue(ofRoutes.map((each) => value(each, undefined)));
  for (const each of ofRoutes) wiring.providers.set(each, providedByRoute(each));
  adviseOnNavigate(machine, "Outside routes, list value(Navigate, …) in the app's scope.");
  wiring.providers.set(
    Revalidate,
    "Under scopedRouter(), list withNavigation() from the same entry in the router's container.",
  );
  const nothing = entryValue([]);
  return [
    ...[...ofRoutes, Revalidate].map((each): [string, Value] => [each.name, tokenValue(each)]),
    component('Inspector', () => undefined),
    ...natives({
      withSignals: () => nothing,
      trace: () => nothing,
      verify: () => computed,
      inspect: () => computed,
      toMermaid: () => computed,
    }),
  ];
};

/** The `withNavigation` of a router's entry, which provides the named tokens. */
export const withNavigation =
  (machine: Machine, ...names: string[]): Call =>
  (_, site) => {
    const bough = machine.exportsOf('bough');
    return list(names.map((name) => call(machine, bough.get('value'), [bough.get(name), computed], site)));
  };

/** The components and hooks of one binding, beside all that `bough-di` exports. */
export const uiBinding =
  (binding: UiBinding): Library =>
  (machine) => {
    const shared = machine.exportsOf('bough');
    if (binding === 'preact')
      adviseOnNavigate(
        machine,
        "Outside routes, list withNavigation() from bough-di/preact-iso, or value(Navigate, …), in the app's scope.",
      );
    const scopeAround = (): ScopeValue | undefined =>
      machine.thread.requester && scopeSeenBy(binding, machine.thread.requester);
    const hook =
      (isAsync: boolean): Call =>
      ([dependency], site) =>
        noteRequest(machine, site, [dependency], { isAsync, binding });
    const provider = (name: string, render: Native['render']): [string, Native] => [
      name,
      { ...component(name, render)[1], isProvider: true },
    ];
    const provided = (provide: Value, tag: Value, children: Value, site: Site): Value => ({
      kind: 'provided',
      binding,
      scope: { kind: 'scope', parent: scopeAround(), provide, tag, site },
      children,
    });

    const scopedRouteWith =
      (useRoute: Value): Call =>
      ([type, provide], site) =>
        provider('scopedRoute', (props) => {
          // The router's hook runs outside the route's scope, and may ask for services itself.
          call(machine, useRoute, [], site);
          const page: Value = { kind: 'element', type, props, site };
          return provided(list([machine.wiring.routeValues, provide]), 'route', page, site);
        })[1];
    const makerOfRoutes = (useRoute: Value): Native => ({
      ...native('scopedRoute', scopedRouteWith(useRoute)),
      isProvider: true,
    });

    return [
      ...shared,
      provider('ServiceScope', (props, site) => {
        const [provide, tag, children] = ['provide', 'tag', 'children'].map((name) => getMember(machine, props, name));
        return provided(provide, tag, children, site);
      }),
      provider('ServiceProvider', (props) => ({
        kind: 'provided',
        binding,
        scope: getMember(machine, props, 'scope'),
        children: getMember(machine, props, 'children'),
      })),
      ['scopedRoute', makerOfRoutes(undefined)],
      ...natives({
        useService: hook(false),
        useAsyncService: hook(true),
        useLive: hook(false),
        useScope: (_, site) => {
          noteRequest(machine, site, undefined, { binding });
          return scopeAround() ?? computed;
        },
        createScopedRoute: ([useRoute]) => makerOfRoutes(useRoute),
        withNavigation: withNavigation(machine, 'Navigate'),
      }),
    ];
  };
