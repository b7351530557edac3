// The visits of a container's routers, and what keeps each of them.
//
// A _visit_ is a route with values for its parameters, and has a scope. Its _key_ begins with the key of the visit above.
// A _claim_ is a key: it keeps that visit and all above it, and may be made before any of them is open. A _hold_ is on one
// visit itself and those above. A visit ends when it has neither.

import type { StateKey } from '../core/model.js';
import { stateIn } from '../core/table.js';
import type { Scope } from '../core/types.js';
import type { ComponentScope } from '../seams/components.js';
import type { Guarded } from '../seams/opening.js';
import { disposeAll } from '../ui/dispose-all.js';
import type { RouteState } from '../ui/route-state.js';

/** A visit, or the container as one router offers it. */
export interface Holdable {
  _scope: ComponentScope & Guarded;
  _parent?: Holdable;
  /** One for each mounted component and running action that uses it, or a visit below it. */
  _holds: Set<object>;
  /** Whether it has been part of a page that the router has finished loading. */
  _isShown?: boolean;
  /** Set, until it is shown, if it or a visit above takes the place of one with the same key. */
  _isRenewal?: boolean | undefined;
}

export interface Visit extends Holdable {
  _key: string;
  _id: number;
  _state: RouteState;
  /** What its route's `scopeKey` gave. */
  _stamp: unknown;
  _hasFailed?: boolean;
  /** The last load that has come to it. */
  _load?: object;
  /** While it has only been preloaded, the calls of `Navigate` that wait for the real navigation. */
  _early?: (() => unknown)[] | undefined;
  _onEnd?: ((key: string) => void) | undefined;
}

interface Claim {
  _key: string;
  _router: object;
  _isLoad: boolean | undefined;
}

export class Store {
  _visits = new Set<Visit>();
  /** By key, the visits that renders get. */
  _shown = new Map<string, Visit>();
  /** By key, the visits that a load has opened. The page keeps its own until that load is over. */
  _loading = new Map<string, Visit>();
  _claims = new Set<Claim>();
  /** The router that was last put on the page. */
  declare _router: object | undefined;
  _count = 0;

  _at(key: string, isLoad: boolean | undefined): Visit | undefined {
    return (isLoad && this._loading.get(key)) || this._shown.get(key);
  }

  /** Keeps the visits along a key until the returned function is called. */
  _claim(router: object, key: string, isLoad?: boolean): () => void {
    const claim = { _key: key, _router: router, _isLoad: isLoad };
    this._claims.add(claim);
    return () => this._drop((each) => each === claim);
  }

  _drop(isOver: (claim: Claim) => boolean): void {
    for (const claim of this._claims) if (isOver(claim)) this._claims.delete(claim);
    this._sweepSoon();
  }

  /** Keeps a visit until the returned function is called, even if it fails or is replaced. */
  _hold(visit: Holdable): () => void {
    const hold = {};
    const chain: Holdable[] = [];
    for (let each: Holdable | undefined = visit; each; each = each._parent) chain.push(each);
    for (const each of chain) each._holds.add(hold);
    return () => {
      for (const each of chain) each._holds.delete(hold);
      this._sweepSoon();
    };
  }

  /** By the next microtask the effects of one commit have all run, and a claim's successor has been made. */
  _sweepSoon(): void {
    Promise.resolve().then(() => {
      for (const visit of this._visits) {
        const { _key: key, _scope: scope } = visit;
        const isClaimed = [...this._claims].some(
          (claim) => claim._key.startsWith(key) && this._at(key, claim._isLoad) === visit,
        );
        if (!scope.disposed && (visit._holds.size || (isClaimed && !visit._hasFailed))) continue;
        this._visits.delete(visit);
        for (const byKey of [this._shown, this._loading]) if (byKey.get(key) === visit) byKey.delete(key);
        visit._onEnd?.(key);
        disposeAll([scope]);
      }
    });
  }
}

const storeKey: StateKey<Store> = {};

export const storeOf = (root: Scope): Store => stateIn(root, storeKey, () => new Store());
