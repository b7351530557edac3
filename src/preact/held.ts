// What a hook call keeps between renders. It lives on the component instance and not in hook state,
// which `Suspense` wipes on Preact 10.

import { createContext, options } from 'preact';
import { useContext } from 'preact/hooks';
import type { Scope } from '../core/types.js';
import { ScopeContext } from './context.js';
import type { Identified, Options, Provider } from './internals.js';
import { type Owner, retire } from './release.js';
import { sameDependency } from './same.js';

/** One hook call's state, for one enclosing scope and one purpose. The hook may keep more on it. */
export interface Held {
  _owner: Holder;
  _parent: Scope | undefined;
  _purpose: unknown;
  /** The scope that the hook has opened, if it needed one. */
  _scope: Scope | undefined;
  _instance: unknown;
  /** Set once the hook has its instance, which may be `undefined`. */
  _built: true | undefined;
}

export interface Holder extends Owner {
  /** By hook index. */
  _held?: Held[];
}

/** `_recall` gives a new component the state of one that a server has dropped in order to try again. */
export const retries: { _recall?: (component: Holder, parent: Scope | undefined) => Held[] | undefined } = {};

/** Nothing provides this, so reading it is the cheapest of hooks. */
const Unprovided = /* @__PURE__ */ createContext(0);

let caller: Holder | undefined;
let index: number;
let previous: Options['__h'];

const noteCaller: Options['__h'] = (component, hookIndex, kind) => {
  caller = component;
  index = hookIndex;
  previous?.(component, hookIndex, kind);
};

/** The calling hook's state. It starts afresh when the enclosing scope or the purpose changes. */
export const useHeld = (purpose: unknown): Held => {
  previous = (options as Options).__h;
  (options as Options).__h = noteCaller;
  try {
    useContext(Unprovided);
  } finally {
    (options as Options).__h = previous;
  }
  const owner = caller as Holder;
  caller = undefined;

  // The devtools render a component again on a stand-in, which has the real one's hooks.
  const hooks = owner.__H as Pick<Holder, '_held'>;
  // `useContext` would subscribe once for each call, and a long list would spend its time collecting that.
  const provider = owner.context[(ScopeContext as unknown as Identified).__c] as Provider | undefined;
  const parent = provider?.props.value;
  if (!hooks._held) provider?.sub(owner);
  const all = (hooks._held ??= owner._held ??= retries._recall?.(owner, parent) ?? []);
  const old = all[index];
  if (old && old._parent === parent && sameDependency(old._purpose, purpose)) return old;
  if (old?._scope) retire(owner, old._scope);
  return (all[index] = {
    _owner: owner,
    _parent: parent,
    _purpose: purpose,
    _scope: undefined,
    _instance: undefined,
    _built: undefined,
  });
};
