// `getAsync` loads first and builds afterwards. An async service under `owned` has to load in the very scope that
// the build will use, so that scope is opened ahead and reserved. If no build takes it, it is disposed.

import { stack } from '../../core/build.js';
import { abandon } from '../../core/disposal.js';
import { slotOfFrame } from '../../core/extend/dry-run.js';
import type { Binding, Frame } from '../../core/model.js';
import { remember } from '../../core/table.js';
import type { Dependency, Scope } from '../../core/types.js';
import { openOwned, originKey } from './owned-scopes.js';

/** An async request, identified by its list of cleanups. */
type Request = NonNullable<Frame['_cleanups']>;

interface Reservation {
  _dependency: Dependency;
  _scope: Scope;
  /** The requests that expect to build in this scope. */
  _requests: Set<Request>;
}

const reservations = /* @__PURE__ */ new WeakMap<object, Set<Reservation>>();

const currentRequest = (): Request | undefined => stack[0]?._cleanups;

/** Requests for one shared service build it once, so they share the scopes reserved for it. Other requests reserve their own. */
const reservationsOf = (request: Request): Set<Reservation> => {
  const sharedService = stack.filter(slotOfFrame).at(-1);
  const keeper = sharedService ? (slotOfFrame(sharedService) as object) : request;
  return remember(reservations, keeper, () => new Set<Reservation>());
};

const matching = (all: Set<Reservation>, asking: Scope, dependency: Dependency): Reservation[] =>
  [...all].filter((each) => each._dependency === dependency && each._scope._table.get(originKey)?._asker === asking);

/** Opens a scope for the build to come, or joins one that another request has opened for it. */
export const reserveScope = (asking: Scope, dependency: Dependency, holder: Binding | undefined): Scope => {
  const request = currentRequest() as Request;
  const all = reservationsOf(request);
  const reservation = matching(all, asking, dependency).find((each) => !each._requests.has(request)) ?? {
    _dependency: dependency,
    _scope: openOwned(asking, holder),
    _requests: new Set(),
  };
  all.add(reservation);
  reservation._requests.add(request);
  request.push(() => {
    reservation._requests.delete(request);
    if (!reservation._requests.size && all.delete(reservation)) abandon(reservation._scope);
  });
  return reservation._scope;
};

/** The scope that the request in progress has reserved for this build, if any. */
export const takeReserved = (asking: Scope, dependency: Dependency): Scope | undefined => {
  const request = currentRequest();
  if (!request) return undefined;
  const all = reservationsOf(request);
  const reservation = matching(all, asking, dependency).find((each) => each._requests.has(request));
  if (reservation) all.delete(reservation);
  return reservation?._scope;
};
