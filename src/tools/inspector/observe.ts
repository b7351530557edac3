// Starts tracing a container that is already running.

import { slotOf } from '../../core/extend/dry-run.js';
import { decorated } from '../../core/extend/registrations.js';
import { extendHooks, subtree } from '../../core/extend/scopes.js';
import type { Slot } from '../../core/model.js';
import { remember } from '../../core/table.js';
import type { Scope } from '../../core/types.js';
import { layersOf, visibleBindings } from '../debug/services.js';
import { createTracer, instanceOf, namesOfBinding, type TraceEvent } from '../debug/trace.js';

type Listener = (event: TraceEvent) => void;

/** The listeners of each container. A container is traced only once, however often an inspector mounts. */
const listenersOf = /* @__PURE__ */ new WeakMap<Scope, Set<Listener>>();

/** The shared instances that a scope holds, with their slots. Transients are left out, because no slot holds them. */
const heldBy = (scope: Scope): Map<unknown, Slot> => {
  const held = new Map<unknown, Slot>();
  const layers = visibleBindings(scope).flatMap((binding) => layersOf(decorated(scope, binding)).reverse());
  const slots = layers.map((layer) => slotOf(scope, layer));
  for (const slot of [...slots, ...(scope._table.values() as Iterable<Slot | undefined>)]) {
    if (slot?._built && slot._scope === scope && !held.has(slot._instance)) held.set(slot._instance, slot);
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
        const slot = held.get(instanceOf(scope._owned[index]));
        if (slot) tracer._watchOwned(scope, index, namesOfBinding(slot));
      }
      tracer._watchScope(scope);
    }
    return all;
  });
  listeners.add(listener);
  return () => listeners.delete(listener);
};
