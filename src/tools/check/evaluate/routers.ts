// What the check has to know of a router. Each router's answers are one file of `models/`.

import type { Foreign, ScopeValue, Struct, Value } from './values.js';

/** What a member of a route is for. */
export type Role =
  /** Shown around its outlet. With none, the routes below are shown in its place. */
  | 'view'
  /** Shown in place of the view while it loads, or after an error. */
  | 'fallback'
  /** Shown at its outlet for an unknown URL, and in place of the view if a handler at or below it finds nothing. */
  | 'notFound'
  /** Shown around the view and the fallbacks, which it gets as its children. */
  | 'shell'
  /** What its outlet shows. */
  | 'below'
  /** A function that loads more members, or an object with a function for each. */
  | 'lazy'
  /** An object that may hold the route's `provide` and `scopeKey`. */
  | 'settings'
  /** A guard, a loader or an action. */
  | 'handler';

export interface RouterModel {
  roles: Readonly<Record<string, Role>>;
  /** Whether an export of a package shows the routes below the one that is being rendered. */
  isOutlet?(exportName: string): boolean;
  /** Whether an export of a package is a component whose props are a route. */
  isRouteElement?(exportName: string): boolean;
  /** Whether an object that a package is given is a route. */
  isRoute?(object: Struct): boolean;
  /** Whether a call of a package's function makes a route of its first argument. */
  makesRoute?(callee: Foreign, first: Value): boolean;
  /** The methods of such a route. Each changes its route and returns it. */
  methods?: Readonly<Record<string, (route: Struct, given: Value) => void>>;
  /** The name of the function by which a handler says that it has found nothing. */
  notFoundName?: string;
  /** Whether an option of the router is rendered only later, inside its routes. */
  isDefault?(key: string): boolean;
  /** What a handler is given, under a router that opens scopes. */
  argumentWith?(scope: ScopeValue): Struct;
}
