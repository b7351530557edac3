import { checkScope } from '../checks/registrations.js';
import { dispose } from '../core/disposal.js';
import { disposerOf } from '../core/ownership.js';
import type { Scope } from '../core/types.js';
import { remember } from '../support/remember.js';
import { subtree } from '../support/tree.js';

/** For each scope, the async disposals under way at or below it. These promises never reject. */
const underWay = /* @__PURE__ */ new WeakMap<Scope, Set<Promise<unknown>>>();

const drain = async (instances: unknown[], waitFor: Iterable<Promise<unknown>>): Promise<unknown[]> => {
  const errors: unknown[] = [];
  for (const earlier of waitFor) await earlier;
  for (const instance of instances) {
    try {
      const disposer = (instance as Partial<AsyncDisposable>)[Symbol.asyncDispose] ?? disposerOf(instance);
      await disposer?.call(instance);
    } catch (error) {
      errors.push(error);
    }
  }
  return errors;
};

/**
 * Disposes a scope in the order of `dispose()`, but prefers `[Symbol.asyncDispose]` and awaits each
 * disposer in turn. The scope and its children count as disposed at once.
 * @example await disposeAsync(root);
 */
export const disposeAsync = async (scope: Scope): Promise<void> => {
  if (CHECKED) checkScope(scope, 'disposeAsync()');
  // A child's or an earlier call's services may still be using this scope's.
  const earlier = [...(underWay.get(scope) ?? [])];
  const instances = scope.disposed
    ? []
    : subtree(scope)
        .flatMap((each) => each._owned.splice(0))
        .reverse();
  // With nothing left to dispose, this marks the scopes and lets go of them.
  if (!scope.disposed) dispose(scope, []);

  const done = drain(instances, earlier);
  const chain: Set<Promise<unknown>>[] = [];
  for (let each: Scope | undefined = scope; each; each = each.parent) {
    chain.push(remember(underWay, each, () => new Set<Promise<unknown>>()).add(done));
  }
  const errors = await done;
  for (const set of chain) set.delete(done);
  if (errors.length) throw new AggregateError(errors);
};
