import { abandon } from '../core/disposal.js';
import type { Binding, Hooks } from '../core/model.js';
import type { Registration, Scope } from '../core/types.js';
import { extendHooks } from './hooks.js';
import { remember } from './remember.js';

type Task = [binding: Binding, action: (scope: Scope, binding: Binding) => unknown];

/** The bindings of a scope that are built when it opens. */
export const openingTasks = (scope: Scope): Task[] => (scope._table.get(openingTasks) as Task[] | undefined) ?? [];

const runTasks = (previous: Hooks): Partial<Hooks> => ({
  _open(scope) {
    previous._open?.(scope);
    try {
      for (const [binding, action] of openingTasks(scope)) action(scope, binding);
    } catch (error) {
      abandon(scope);
      throw error;
    }
  },
});

/** Adds an action on a registration's binding, to run once its scope has all its registrations. */
export const whenOpen = <T>(registration: Registration<T>, action: Task[1]): Registration<T> => ({
  ...registration,
  _install(scope, self) {
    const before = scope._table.get(self._token);
    registration._install(scope, self);
    const binding = scope._table.get(self._token) as Binding;
    // `ifMissing` may have declined.
    if (binding === before) return;
    remember(scope._table, openingTasks, (): Task[] => []).push([binding, action]);
    extendHooks(scope, runTasks);
  },
});
