// Starts tracing a container that is already running.

import type { Binding } from '../../core/model.js';
import type { Scope } from '../../core/types.js';
import { place } from '../../graph/placement.js';
import { extendHooks } from '../../support/hooks.js';
import { decorated } from '../../support/members.js';
import { remember } from '../../support/remember.js';
import { subtree } from '../../support/tree.js';
import { layersOf, visibleBindings } from '../services.js';
import { createTracer, instanceOf, namesOfBinding, type TraceEvent } from '../trace.js';

type Listener = (event: TraceEvent) => void;

/** A container is traced once, and its inspectors come and go. */
const listenersOf = /* @__PURE__ */ new WeakMap<Scope, Set<Listener>>();

/** The shared instances that a scope holds, with their bindings. A transient's is no longer known. */
const heldBy = (scope: Scope): Map<unknown, Binding> => {
  const held = new Map<unknown, Binding>();
  const bindings = visibleBindings(scope).flatMap((binding) => [binding, ...(binding._copies?.values() ?? [])]);
  for (const layer of bindings.flatMap((binding) => layersOf(decorated(scope, binding)).reverse())) {
    const { _binding: binding, _owner: owner } = place(scope, layer);
    const instance = (binding._box ?? (scope._table.get(binding) as [unknown] | undefined))?.[0];
    if (owner === scope && !held.has(instance)) held.set(instance, binding);
  }
  return held;
};

/** Calls `listener` for all that happens in a container from now on. Returns a function that stops it. */
export const observe = (root: Scope, listener: Listener): (() => void) => {
  const listeners = remember(listenersOf, root, () => {
    const all = new Set<Listener>();
    const tracer = createTracer((event) => {
      for (const each of all) each(event);
    });
    for (const scope of subtree(root)) {
      extendHooks(scope, tracer._change);
      if (scope._home) continue;
      const held = heldBy(scope);
      for (let index = scope._owned.length - 1; index >= 0; index--) {
        const binding = held.get(instanceOf(scope._owned[index]));
        if (binding) tracer._watchOwned(scope, index, namesOfBinding(binding));
      }
      tracer._watchScope(scope);
    }
    return all;
  });
  listeners.add(listener);
  return () => listeners.delete(listener);
};
