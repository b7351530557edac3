// The objects of the React binding. "The bindings" in docs/architecture.md lists their states and transitions.

import type * as React from 'react';
import type { LatestList } from '../components/callbacks.js';
import type { Registrations, Scope } from '../core/types.js';
import type { RouteState } from '../routing/state.js';
import type { Failure } from './suspense/failures.js';
import type { SavedScopes } from './suspense/hydration.js';
import type { Pools } from './suspense/loads.js';
import type { Streak } from './suspense/loop-check.js';
import type { FirstStep } from './suspense/mount-empty-first.js';

/** A scope that a render has opened, and who must dispose it. Several attempts may share this, but only one becomes the owner. */
export interface Ownership {
  _scope: Scope;
  /** The first hook state that was committed with the scope. When that unmounts, the scope is disposed. */
  _owner?: HookState | undefined;
}

/** What a `ServiceScope` opens its scope with. An attempt that reuses the scope reuses this too. */
export interface ScopeProps extends LatestList {
  /** The list to install, in which each callback forwards to its latest version. */
  _registrations?: Registrations;
  _tag: unknown;
}

/** What one attempt leaves for the next. The nearest committed provider holds it, because React keeps that provider. */
export interface RetryCache {
  /** From `hydration.ts`: the scopes that were opened during hydration. */
  _hydrating?: SavedScopes;
  /** From `mount-empty-first.ts`: the retry keys and visit names whose next attempt must mount empty first. */
  _discarded?: Set<unknown>;
  /** From `loop-check.ts`, in the checked build: the attempts since the last commit, by retry key. */
  _streaks?: Map<unknown, Streak>;
}

/** The state of one hook call or one provider. A new one is made when the provider around it or its purpose changes. */
export interface HookState extends RetryCache {
  /** The hook state of the nearest provider around it. */
  _parent: HookState | undefined;
  /** What the state was made for, such as the dependency of `useService` or the list of a `ServiceScope`. */
  _purpose: unknown;

  // From `hook-state.ts`. The two flags follow two effects, which React starts and stops separately.
  /** `undefined` until the first commit, `true` while the component is in the tree, even if hidden, and then `false`. */
  _isMounted?: boolean | undefined;
  /** Whether the component's passive effects are running. */
  _isActive?: boolean | undefined;
  /** The scope that this state has opened or reused, if any. */
  _ownership?: Ownership | undefined;
  /** The actions that `onCommit` has queued for the first commit, by key. */
  _commitActions?: Map<object, () => void> | undefined;
  /** On a state with no provider around it: whether it is rendered in a browser, and not during SSR. */
  _isClient?: boolean;

  // From `useService` and `useAsyncService`.
  _instance?: unknown;
  /** Set once `_instance` is resolved, since a service may be `undefined`. */
  _built?: true | undefined;
  /** In a `useService` without effects: an earlier state whose transients may still be on screen, and must not be collected. */
  _earlier?: HookState | undefined;

  // From `providers.ts`.
  /** The scope that a provider gives to its children, once that scope is open. */
  _scope?: Scope | undefined;
  /** Set on a `ServiceScope`, and on no other provider. */
  _props?: ScopeProps | undefined;
  /** The `useId` of a `ServiceScope`. It stays the same between attempts only during hydration. */
  _id?: string | undefined;
  /** On the outermost provider: renders one more element after its children. */
  _append?: (element: React.ReactElement) => void;

  // From the files in `suspense`.
  /** From `attempts.ts`: another state has become the owner of this one's scope, so the next render replaces this one. */
  _isSuperseded?: true;
  /** From `hydration.ts`: a load inside the scope has settled and none has started since, so React is about to retry. */
  _isRetryDue?: boolean;
  /** From `retries.ts`: how a new provider mounts. It is `undefined` until that is decided, and `false` for a normal mount. */
  _firstStep?: FirstStep | false;
  /** From `retries.ts`, in the checked build: whether a provider that mounted empty has committed its children. */
  _isFilled?: boolean;
  /** From `failures.ts`, on the outermost provider: the failures that its next `CommitProbe` will expire. */
  _failures?: Failure[];
  /** From `loads.ts`, on a provider during SSR: the loads of each hook inside it, by the hook's `useId`. */
  _pools?: Map<string, Pools>;

  /** From `routing/by-render/react/visit.ts`: the state of the visit. */
  _route?: RouteState;
}
