// Follows one React Router's state, and turns it into pages.

import type { DataRouter, UIMatch } from 'react-router';
import type { Scope } from '../../../core/types.js';
import { keepResults } from '../loads.js';
import type { Load, Page, Routing } from '../model.js';
import type { RouteNode } from '../nodes.js';
import { addPage, type Match } from '../pages.js';
import { createRouting, releaseUnmounted } from '../routing.js';
import { navigate } from './paths.js';

export type State = DataRouter['state'];

export interface DataRouting extends Routing {
  /** Unset while the router is being made, which already calls the first handlers, and on a server. */
  _router?: DataRouter;
  /** The state that `sync` has seen last. */
  _state?: State;
  _pages: StatePage[];
  /** The router makes a `Request` for each navigation, submission and fetcher. */
  _loads: WeakMap<Request, Load>;
}

interface StatePage extends Page {
  _state?: State;
}

/** The router keeps the members of a route that it does not know, so a route carries its node. */
export const nodeOf = (route: object): RouteNode | undefined => (route as { _node?: RouteNode })._node;

export const isBusy = ({ initialized, navigation, revalidation, fetchers }: State): boolean =>
  !initialized || revalidation !== 'idle' || [navigation, ...fetchers.values()].some(({ state }) => state !== 'idle');

export const createDataRouting = (root: Scope): DataRouting => {
  const routing = createRouting(root, {
    // The first handlers run, and may call these, before the router has been returned.
    async _navigate(url, replace, visit) {
      if (!USES.navigation) return;
      if (!routing._router) await undefined;
      if (routing._router) navigate(routing._router, url, replace, visit);
    },
    async _revalidate() {
      if (!routing._router) await undefined;
      await routing._router?.revalidate();
    },
  }) as DataRouting;
  routing._loads = new WeakMap();
  return routing;
};

/** `failedStatus` is that of the routes which an error boundary has replaced. */
const matchesOf = ({ matches, loaderData, errors, initialized }: State, failedStatus: Match['_status']): Match[] => {
  let status: Match['_status'] = initialized ? 'rendered' : 'hidden';
  return matches.flatMap(({ route }) => {
    const node = nodeOf(route);
    if (errors && route.id in errors) status = failedStatus;
    const hasData = typeof route.loader === 'function' && route.id in loaderData;
    return node ? { _node: node, _data: loaderData[route.id], _hasData: hasData, _status: status } : [];
  });
};

/** Catches up with the router. Each state with new matches or new data gets a page. */
export const sync = (routing: DataRouting): void => {
  const last = routing._state;
  const state = routing._router?.state;
  if (!state || state === last) return;
  routing._state = state;
  // A failed submission keeps the scopes, so that the user can correct a draft and send it again.
  const matches = matchesOf(state, last?.navigation.formMethod ? 'paused' : 'hidden');
  if (state.matches !== last?.matches || state.loaderData !== last.loaderData) {
    const target = { ...state.location, params: state.matches[0]?.params ?? {} };
    const page: StatePage = addPage(routing, target, matches, true);
    page._state = state;
  }
  if (!isBusy(state)) keepResults(routing, matches);
};

/** The page of the state that React is rendering, which may be older than the router's. */
export const pageOf = (routing: DataRouting, rendered: UIMatch[]): Page | undefined => {
  sync(routing);
  return routing._pages.find(({ _state: state }) =>
    rendered.every(
      ({ id, params, loaderData }, index) =>
        state?.matches[index]?.params === params && Object.is(state.loaderData[id], loaderData),
    ),
  );
};

/** Ends what `Top` has kept running for the router's own error page. */
const stopContainer = (routing: DataRouting): void => {
  const stop = routing._stopContainer;
  routing._stopContainer = undefined;
  releaseUnmounted(routing);
  stop?.();
};

/** Has `onChange` called before each of the router's listeners. */
export const attach = (routing: DataRouting, router: DataRouter, onChange: () => void): void => {
  const { subscribe, dispose } = router;
  let subscriptions = 0;
  routing._router = router;
  // The router saves an update for a `RouterProvider` that is not there yet. A subscription of our own would take it.
  router.subscribe = (listener) => {
    subscriptions++;
    const unsubscribe = subscribe((...args) => {
      onChange();
      listener(...args);
    });
    return () => {
      const before = subscriptions;
      unsubscribe();
      // `RouterProvider` unsubscribes when it unmounts. It also does when a prop changes, but then subscribes again.
      queueMicrotask(() => {
        if (subscriptions === before) stopContainer(routing);
      });
    };
  };
  router.dispose = () => {
    dispose();
    routing._store._waiting.delete(routing);
    stopContainer(routing);
  };
  sync(routing);
};
