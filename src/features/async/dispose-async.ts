import { explainedFailures, noteFailure } from '../../checks/disposal.js';
import { checkScope } from '../../checks/registrations.js';
import { type Disposers, disposerOf, free } from '../../core/ownership.js';
import { ScopeNode } from '../../core/scope.js';
import type { Scope } from '../../core/types.js';
import { openOverlay } from '../../seams/overlay.js';
import { subtree } from '../../seams/tree.js';

/**
 * One disposer. Whichever call reaches it first starts it, and all wait for it. It never rejects.
 * `isOvertaken` is set when `dispose()` starts it, which prefers a synchronous disposer.
 */
type Task = (isOvertaken?: boolean) => Promise<void>;

/** The tasks that stand in the disposal list of an open scope, by their items there. */
const pending = /* @__PURE__ */ new WeakMap<object, Task>();

/** For each scope that an async disposal has closed, the tasks of its subtree, in order. */
const tasksOf = /* @__PURE__ */ new WeakMap<Scope, Task[]>();

/** The task whose disposer is being called. It cannot be known after the disposer's first `await`. */
let running: Task | undefined;

const callDisposer = (instance: Disposers, isOvertaken: boolean | undefined): unknown => {
  free(instance);
  if (isOvertaken) return disposerOf(instance)?.call(instance);
  if (instance instanceof ScopeNode) return disposeAsync(instance);
  return (instance[Symbol.asyncDispose] ?? disposerOf(instance))?.call(instance);
};

/** Calls `action` with `task` noted as the one that is running. */
const runAs = (task: Task, action: () => unknown): unknown => {
  const outer = running;
  running = task;
  try {
    return action();
  } finally {
    running = outer;
  }
};

const taskFor = (given: Disposers | undefined, errors: unknown[]): Task => {
  let done: Promise<void>;
  const start = async (instance: Disposers, isOvertaken: boolean | undefined): Promise<void> => {
    // Dropped at once, so that the task starts only once and does not keep the instance alive.
    given = undefined;
    try {
      await runAs(task, () => callDisposer(instance, isOvertaken));
    } catch (error) {
      errors.push(error);
      if (CHECKED) noteFailure(errors, instance);
    }
  };
  const task: Task = (isOvertaken) => {
    if (given) done = start(given, isOvertaken);
    return done;
  };
  return task;
};

/** Closes a scope and all below it, and turns what they own into tasks. */
const close = (scope: Scope, errors: unknown[]): void => {
  // Reversed, each scope comes after its children, and those newest first.
  for (const each of subtree(scope).reverse()) {
    each._prefersAsync = true;
    const tasks = tasksOf.get(each) ?? [];
    for (const item of each._owned.splice(0).reverse() as Disposers[])
      tasks.push(pending.get(item) ?? taskFor(item, errors));
    tasksOf.set(each, tasks);
    if (each === scope) break;
    const above = tasksOf.get(each.parent as Scope) ?? [];
    for (const task of tasks) above.push(task);
    tasksOf.set(each.parent as Scope, above);
  }
  scope.dispose();
};

/**
 * Disposes a scope in the order of `dispose()`, but prefers `[Symbol.asyncDispose]` and awaits each
 * disposer in turn. The scope and its children count as disposed at once.
 * @example await disposeAsync(root);
 */
export const disposeAsync = async (scope: Scope): Promise<void> => {
  if (CHECKED) checkScope(scope, 'disposeAsync()');
  const errors: unknown[] = [];
  const caller = running;
  const isFirst = !scope.disposed;
  if (isFirst) close(scope, errors);
  const tasks = tasksOf.get(scope) ?? [];
  // One of its own disposers has called: the disposal under way is waiting for that one.
  if (!isFirst && tasks.includes(caller as Task)) return;

  // Should an ancestor be disposed meanwhile, it finds these tasks in a child, and so ends them before its own services.
  const note = isFirst && scope.parent ? openOverlay(scope.parent) : undefined;
  for (const task of [...tasks].reverse()) {
    const item = { dispose: () => task(true) };
    pending.set(item, task);
    note?._owned.push(item);
  }
  for (const task of tasks) if (task !== caller) await task();
  note?.dispose();
  if (errors.length) throw CHECKED ? explainedFailures(errors) : new AggregateError(errors);
};
