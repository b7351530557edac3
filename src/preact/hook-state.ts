// Creates hook states. They are stored on the component instance and not in Preact's hooks, which `Suspense` resets on
// Preact 10.

import { type Context, createContext, options } from 'preact';
import { useContext } from 'preact/hooks';
import { sameDependency } from '../core/extend/wrappers.js';
import type { Scope } from '../core/types.js';
import { checkKeyChange } from '../dev/keys.js';
import type { Options } from './internals.js';
import type { HookState, Owner } from './model.js';
import { releaseAfterRender } from './release.js';
import { checkPreact } from './versions.js';

export const ScopeContext: Context<Scope | undefined> = /* @__PURE__ */ createContext<Scope | undefined>(undefined);

/** During SSR, `_restore` gives a new component instance the hook states of the instance that suspended. */
export const retries: { _restore?: (component: Owner, parent: Scope | undefined) => HookState[] | undefined } = {};

let caller: Owner | undefined;
let index: number;
let previous: Options['__h'];

/** Records the calling component and the index of its hook, which Preact passes to this option. */
const noteCaller: Options['__h'] = (component, hookIndex, hookType) => {
  caller = component;
  index = hookIndex;
  previous?.(component, hookIndex, hookType);
};

/**
 * Returns the state of the calling hook. It makes a new one if the scope around the component has changed, or if
 * `canReuse` rejects the old purpose.
 */
export const useHookState = <P>(purpose: P, canReuse: (old: P, now: P) => unknown = sameDependency): HookState => {
  if (CHECKED) checkPreact();
  previous = (options as Options).__h;
  (options as Options).__h = noteCaller;
  let parent: Scope | undefined;
  try {
    parent = useContext(ScopeContext);
  } finally {
    (options as Options).__h = previous;
  }
  const owner = caller as Owner;
  caller = undefined;

  // Store the states on the hooks object too. The devtools render a component again on a temporary instance, which
  // shares only that object with the real one.
  const hooks = owner.__H as Pick<Owner, '_states'>;
  owner._states ??= hooks._states ?? (USES.server ? retries._restore?.(owner, parent) : undefined) ?? [];
  hooks._states = owner._states;
  const old = owner._states[index];
  if (old && old._parent === parent && canReuse(old._purpose as P, purpose)) return old;
  if (CHECKED && old) checkKeyChange(old._purpose, purpose);
  if (old?._scope) releaseAfterRender(owner, old._scope);
  owner._states[index] = {
    _owner: owner,
    _parent: parent,
    _purpose: purpose,
    // Set these fields now, so that all hook states have the same shape, which is faster.
    _scope: undefined,
    _instance: undefined,
    _built: undefined,
  };
  return owner._states[index] as HookState;
};
