// The objects that `scopedRouter` keeps, whichever router it serves. docs/architecture.md has a visit's states.

import type { Scope } from '../../core/types.js';
import type { RouteState } from '../state.js';
import type { Params, RouteNode } from './nodes.js';

/** A URL, as a router has matched it. */
export interface Target {
  params: Params;
  pathname: string;
  search: string;
}

/** The scope of one route, for one set of parameters, one `scopeKey` and one visit above. */
export interface Visit {
  /** The React key of the route's page. */
  _id: number;
  _routing: Routing;
  _node: RouteNode;
  _parent: Visit | undefined;
  _scope: Scope;
  _state: RouteState;
  /** The items of what `scopeKey` returned. */
  _key: unknown[];
  /** The path for which the visit was opened. A `Navigate` to a bare query needs it while the page loads. */
  _pathname: string;
  /** The visit is disposed when it has none left. */
  _holders: Set<Holder>;
  /** Set once preparing or rendering the visit has thrown. The next load opens another. */
  _hasFailed?: true;
}

/** Something that keeps visits open. With a visit it always holds those above. */
export interface Holder {
  _routing: Routing;
  /** `'user'` is a mounted component, a running action or an aborted load. None of those lets a visit navigate. */
  _role: 'page' | 'load' | 'preload' | 'user';
  /** For a load, how many of its handlers are running. */
  _running?: number;
}

/** One run of a router's guards, and then of its loaders or an action. */
export interface Load extends Holder {
  _running: number;
  /** The visits that a loader or an action was given. Until then, a guard may still change a `scopeKey`. */
  _fixed: Map<RouteNode, Visit>;
}

/** The data that a router has for one route. */
export interface RouteData {
  _node: RouteNode;
  _data: unknown;
  /** Set if the data can only be a loader's very result. If that result has been forgotten, no visit may show it. */
  _isExact?: boolean;
}

/** What a loader returned, and the visit that it was given. */
export interface LoaderResult extends RouteData {
  _visit: Visit;
}

/** The visits that go with one state of the router. A render gets its data and its scopes from the same state. */
export interface Page extends Holder {
  _target: Target;
  /** The data of the routes that are rendered. */
  _loaded: RouteData[];
  /** By the id of each route with a scope. An entry is `undefined` if the visit that made the data is gone. */
  _visits: Map<string, Visit | undefined>;
  /** The visits of the page before, if no load has ended since. They stay even if they are out of date. */
  _kept: Page['_visits'] | undefined;
  /** Set if a visit is shown only because it made the data, and a load would now get another. */
  _isOutdated?: true;
  /** Set once the router has been told to load this page again. */
  _isReloading?: true;
}

/** What the engine needs of a router. */
export interface Adapter {
  /** `visit` is the one whose `Navigate` was called. The container's has none. */
  _navigate(url: string, replace: boolean, visit?: Visit): unknown;
  /** Loads the current URL again. */
  _revalidate(): Promise<void>;
  /** Called after a visit has been disposed. */
  _onDispose?: () => void;
}

/** The state of one router. */
export interface Routing extends Adapter {
  _root: Scope;
  _store: Store;
  /** The results that the router has, or may yet put in its state. */
  _results: LoaderResult[];
  /** Newest first, back to the one on screen. React may still render any of them. */
  _pages: Page[];
  /** How many mounted components provide the container for this router. */
  _mounts: number;
  /** Set while the router shows a page of its own, with none of those components. It stops the container's `onMount`. */
  _stopContainer?: (() => void) | undefined;
  /** How many pages in a row had to be loaded again. */
  _reloads: number;
  /** In the checked build, the router that this one replaces in a hot reload. Its first load may take that one's visits. */
  _beforeEdit?: Routing | undefined;
}

/** What the routers of one container share. */
export interface Store {
  _visits: Set<Visit>;
  /** The routers that are about to mount. Once one has, the others are spares, as StrictMode makes them. */
  _waiting: Set<Routing>;
  /** The router that mounted last, or else the newest. */
  _current?: Routing;
}

/** The scope of a visit, or the container if there is no visit. */
export const scopeAt = (routing: Routing, visit: Visit | undefined): Scope => visit?._scope ?? routing._root;
