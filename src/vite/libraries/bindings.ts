// Bough's components and hooks, and its other entries.

import { value } from '../../core/lifetimes.js';
import { token } from '../../core/token.js';
import type { Machine } from '../evaluate/machine.js';
import { getMember } from '../evaluate/members.js';
import { computed, list, type Native, type Value } from '../evaluate/values.js';
import type { Site } from '../read/sources.js';
import { entryValue, tokenValue } from './container.js';
import { natives } from './globals.js';
import { component } from './preact.js';

export const hookNames = ['useService', 'useAsyncService'];

export const bindings = (machine: Machine): [string, Value][] => {
  // The real tokens are in entries that need their peers, which an app may not have.
  const routeTokens = ['RouteParams', 'RouteQuery', 'Navigate'].map((name) => token(name));
  const routeValues = entryValue(routeTokens.map((each) => value(each, undefined)));
  for (const each of routeTokens)
    machine.wiring.providers.set(each, `${each.name} is provided by a route's scope: wrap the page in scopedRoute().`);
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
      scopedRoute: ([type, provide], site) =>
        component('scopedRoute', (props) =>
          provided(list([routeValues, provide]), 'route', { kind: 'element', type, props, site }, site),
        )[1],
      withSignals: () => nothing,
      trace: () => nothing,
      verify: () => computed,
      inspect: () => computed,
      toMermaid: () => computed,
    }),
  ];
};
