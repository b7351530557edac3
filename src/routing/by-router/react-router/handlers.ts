// Wraps middleware, loaders, actions and `shouldRevalidate`, and releases a request's visits when it is over.

import type { ShouldRevalidateFunction } from 'react-router';
import { remember } from '../../../core/table.js';
import { createLoad, type HandlerKind, noteResult, runHandler } from '../loads.js';
import { type Holder, type Load, scopeAt, type Target, type Visit } from '../model.js';
import { lacksLists, nearestScoped, type Params, type RouteNode } from '../nodes.js';
import { isActive } from '../routing.js';
import { findVisit, release } from '../visits.js';
import { type DataRouting, isBusy, nodeOf, type State, sync } from './routing.js';
import type { Handler, ScopedArgs } from './types.js';

interface RequestLoad extends Load {
  _request: Request;
  /** Set once a loader or an action has run, or a guard has thrown. */
  _isPastGuards?: true;
}

const targetOf = ({ pathname, search }: URL, params: Params): Target => ({ params, pathname, search });

/** Whether a request is for the path that the router is at or going to. If not, it is a fetcher's or was redirected. */
const isForPage = ({ url }: Request, state: State | undefined): boolean => {
  const { origin, pathname } = new URL(url);
  return [state?.location, state?.navigation.location].some(
    (location) => location && new URL(origin + location.pathname).pathname === pathname,
  );
};

/** Whether the router has moved on from a visit: it was shown and no page has it now, or the page has a newer one. */
const isSuperseded = ({ _pages: pages }: DataRouting, visit: Visit): boolean => {
  if (pages.some((page) => visit._holders.has(page))) return false;
  const onPage = pages[0]?._visits.get(visit._node._id) ?? visit;
  return visit._state._isShown || onPage._id > visit._id;
};

/** The router does not say when a load is over, so this infers it. A load that is released too early is loaded again. */
const isOver = (routing: DataRouting, load: RequestLoad, state: State): boolean => {
  if (load._request.signal.aborted) return true;
  if (load._running) return false;
  return (
    !isActive(routing) ||
    !isBusy(state) ||
    (load._isPastGuards && !isForPage(load._request, state)) ||
    [...routing._store._visits].some((visit) => visit._holders.has(load) && isSuperseded(routing, visit))
  );
};

/** Releases the loads that are over. It waits for the next task, since a load that replaces one may want the same visits. */
export const reviewLoads = (routing: DataRouting): void => {
  if (!routing._router || !routing._store._visits.size) return;
  setTimeout(() => {
    sync(routing);
    const isOwnLoad = (holder: Holder): holder is RequestLoad => holder._routing === routing && '_request' in holder;
    release(routing._store, (holder) => isOwnLoad(holder) && isOver(routing, holder, routing._state as State));
  });
};

const loadOf = (routing: DataRouting, request: Request): RequestLoad =>
  remember(routing._loads, request, () => {
    const load: RequestLoad = { ...createLoad(routing, 'load'), _request: request };
    request.signal.addEventListener('abort', () => {
      load._role = 'user';
      reviewLoads(routing);
    });
    return load;
  });

/** Notes a loader's result in the form that the router will put in its state. */
const noteData = (load: RequestLoad, visit: Visit, node: RouteNode, result: unknown): void => {
  const routing = load._routing as DataRouting;
  const note = <T>(data: T): T => {
    noteResult(routing, visit, { _node: node, _data: data });
    return data;
  };
  if (result instanceof Response) {
    for (const name of ['json', 'text'] as const) result[name] = () => Response.prototype[name].call(result).then(note);
    return;
  }
  const wrapped = result as { type?: unknown; data?: unknown } | undefined;
  const data = note(wrapped?.type === 'DataWithResponseInit' ? wrapped.data : result);
  // A fetcher has no page that would keep the visit for the promises in its data.
  if (data?.constructor !== Object || isForPage(load._request, routing._state)) return;
  load._running++;
  Promise.allSettled(Object.values(data)).then(() => {
    load._running--;
    reviewLoads(routing);
  });
};

type Next = () => Promise<unknown>;

/**
 * Runs the middleware of a submission that was aborted while it waited for a chunk. Without that wait the action would
 * have started. The router goes on to the action only if the request's signal is not aborted, so the signal is hidden
 * until the action is done.
 */
const despiteAbort = async (request: Request, next: Next, middleware: (next: Next) => unknown): Promise<unknown> => {
  let rest: Promise<unknown> | undefined;
  const nextOnce: Next = () => {
    rest ??= next();
    return rest;
  };
  Object.defineProperty(request, 'signal', { value: new AbortController().signal, configurable: true });
  try {
    // The router calls `next` for a middleware that does not, but by then the signal would be back.
    return (await middleware(nextOnce)) ?? (await nextOnce());
  } finally {
    Reflect.deleteProperty(request, 'signal');
  }
};

/** Adds `scope` to the arguments of a middleware, a loader or an action. */
export const withScope = <H extends Handler>(
  routing: DataRouting,
  node: RouteNode,
  handler: H,
  kind: HandlerKind,
): H => {
  const scoped = (args: ScopedArgs, second: unknown): unknown => {
    const call = (visit?: Visit, next = second): unknown => handler({ ...args, scope: scopeAt(routing, visit) }, next);
    if (!nearestScoped(node) && !lacksLists(node)) return call();

    const { request, params } = args;
    const isSubmission = request.method !== 'GET';
    const load = loadOf(routing, request);
    sync(routing);
    const running = runHandler(
      load,
      node,
      targetOf(new URL(request.url), params),
      isSubmission ? undefined : request.signal,
      kind,
      async (visit) => {
        if (kind === 'guard' && request.signal.aborted)
          return despiteAbort(request, second as Next, (next) => call(visit, next));
        const result = await call(visit);
        if (visit && kind === 'loader') noteData(load, visit, node, result);
        return result;
      },
    );
    if (kind !== 'guard') load._isPastGuards = true;
    running
      .catch(() => {
        load._isPastGuards = true;
      })
      .then(() => reviewLoads(routing));
    return running;
  };
  // A loader may have a `hydrate` property.
  return Object.assign(scoped, handler);
};

/** Has the loader of a route on the page run whenever its scope is going to be new. Otherwise `own` decides. */
export const revalidateForNewScope =
  (routing: DataRouting, node: RouteNode, own: ShouldRevalidateFunction): ShouldRevalidateFunction =>
  (args) => {
    sync(routing);
    const scoped = nearestScoped(node);
    // The router also asks the routes of fetchers.
    if (!scoped || !routing._state?.matches.some(({ route }) => nodeOf(route) === node)) return own(args);
    const next = findVisit(routing, scoped, targetOf(args.nextUrl, args.nextParams));
    return !next || next !== routing._pages[0]?._visits.get(scoped._id) || own(args);
  };
