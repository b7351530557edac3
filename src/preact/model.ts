// The objects of the Preact binding.

import type { VNode } from 'preact';
import type { LatestList } from '../components/callbacks.js';
import type { Scope } from '../core/types.js';
import type { Request } from '../features/async/load.js';
import type { Instance } from './internals.js';
import type { Failure } from './use-async-service.js';

/** The instance of a component that calls Bough's hooks, or of a `Suspense` around one. */
export interface Owner extends Instance {
  /** From `hook-state.ts`: the state of each hook call, by the hook's index. */
  _states?: HookState[];
  /** From `release.ts`: the scopes to dispose when the component unmounts. */
  _scopes?: Scope[];
  /** From `provider-key.ts`, on a `ServiceScope`: the hook state and the provider element of its last render. */
  _last?: [HookState, VNode];
}

/** The state of one hook call. A new one is made when the scope around the component or the purpose changes. */
export interface HookState extends Partial<LatestList> {
  _owner: Owner;
  /** The scope of the nearest provider around the component. */
  _parent: Scope | undefined;
  /** What the state was made for, such as the dependency of `useService` or the list of a `ServiceScope`. */
  _purpose: unknown;
  /** The scope that the hook has opened, if it needed one. */
  _scope: Scope | undefined;

  // From `useService` and `useAsyncService`.
  _instance: unknown;
  /** Set once `_instance` is resolved, since a service may be `undefined`. */
  _built: true | undefined;

  // From `useAsyncService`.
  /** The request, from its start until the hook has returned its result or thrown its error. */
  _request?: Request<unknown> | undefined;
  /** Set while the request loads. It never rejects, since preact-iso's boundaries would not notice a rejection. */
  _waiting?: Promise<void> | undefined;
  _failure?: Failure | undefined;
  _rerender?: (action: unknown) => void;
}
