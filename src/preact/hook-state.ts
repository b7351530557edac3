// What a hook call keeps between renders. It lives on the component instance and not in hook state,
// which `Suspense` wipes on Preact 10.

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

/** `_recall` gives a new component the state of one that a server has dropped in order to try again. */
export const retries: { _restore?: (component: Owner, parent: Scope | undefined) => HookState[] | undefined } = {};

let caller: Owner | undefined;
let index: number;
let previous: Options['__h'];

/** Preact tells this option which component is calling a hook, and which of its hooks that is. */
const noteCaller: Options['__h'] = (component, hookIndex, hookType) => {
  caller = component;
  index = hookIndex;
  previous?.(component, hookIndex, hookType);
};

/** The calling hook's state. It starts afresh when the enclosing scope changes, or its purpose no longer serves. */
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

  // The devtools render a component again on a stand-in, which has the real one's hooks.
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
    // Given now, so that every one of these objects has the same shape.
    _scope: undefined,
    _instance: undefined,
    _built: undefined,
  };
  return owner._states[index] as HookState;
};
