// The checked build's tests for hooks, `onMount` and providers. It also adds the component's name to a hook's error.

import { ContainerError } from '../core/errors.js';
import { overridesOf } from '../core/extend/scopes.js';
import { remember } from '../core/table.js';
import { nameOf } from '../core/token.js';
import type { Scope } from '../core/types.js';
import { describe, invalid } from './registrations.js';
import { warnOnce } from './warnings.js';

const namedErrors = /* @__PURE__ */ new WeakSet<object>();

const withComponentName = <R>(componentName: () => string | undefined, action: () => R): R => {
  try {
    return action();
  } catch (error) {
    if (error instanceof ContainerError && ['MISSING', 'NO_SCOPE'].includes(error.code) && !namedErrors.has(error)) {
      const name = componentName();
      namedErrors.add(error);
      error.message += name ? ` The request came from <${name}>.` : ' The request came from a component with no name.';
    }
    throw error;
  }
};

/** For Preact: reads the component's name from its instance. */
export const inComponent = <R>({ __v: { type } }: { __v: { type: unknown } }, action: () => R): R =>
  withComponentName(() => (type as { displayName?: string }).displayName ?? nameOf(type), action);

/** The nearest function on the call stack that is named like a component, as Chromium, Firefox and Safari write it. */
const callingComponent = (): string | undefined => {
  const [ownCalls = ''] = (new Error().stack ?? '').split(/react.stack.bottom.frame|renderWithHooks/);
  return /^(?:\s+at (?:\w+\.)?)?([A-Z][\w$]*)(?: \(| \[|@)/m.exec(ownCalls)?.[1];
};

/** For React: reads the component's name from the call stack, because React does not tell a hook its component. */
export const inCaller = <R>(action: () => R): R => withComponentName(callingComponent, action);

/** Warns if the function of an `onMount` has returned something that cannot serve as its cleanup. */
export const checkCleanup = (scope: object, returned: unknown): void => {
  if (returned === undefined || typeof returned === 'function') return;
  if (typeof (returned as Partial<PromiseLike<unknown>> | null)?.then === 'function') {
    warnOnce(
      scope,
      'The function given to onMount() is async, so nothing waits for it and a cleanup that it returns is never called. ' +
        'Start the async work from a plain function, and return the cleanup from that.',
    );
  } else {
    warnOnce(
      scope,
      `The function given to onMount() returned ${describe(returned)}, which is ignored. Return a cleanup function, ` +
        'as in () => subscription.unsubscribe(), or return nothing.',
    );
  }
};

/** Throws unless the service that `useLive` was asked for can be read and subscribed to. */
export const checkLive = (service: unknown, dependency: unknown): void => {
  const { get, subscribe } = Object(service) as Record<string, unknown>;
  if (typeof get === 'function' && typeof subscribe === 'function') return;
  const name = nameOf(dependency) ?? 'its dependency';
  throw invalid(
    dependency,
    `useLive() needs a service with get() and subscribe(), but ${name} is ${describe(service)} that lacks them. ` +
      'Provide it with live() in place of value(), or read it with useService().',
  );
};

const warnedOf = /* @__PURE__ */ new WeakMap<Scope, WeakSet<Scope>>();

/** Warns once if the scope around a `<ServiceProvider>` has overrides that the provided scope lacks. */
export const checkOverrides = (above: Scope | undefined, provided: Scope): void => {
  const lost = [...((above && overridesOf(above)?.keys()) ?? [])].filter((token) => !overridesOf(provided)?.has(token));
  if (!lost.length || provided.disposed) return;
  const warned = remember(warnedOf, above as Scope, () => new WeakSet<Scope>());
  if (warned.has(provided)) return;
  warned.add(provided);
  console.warn(
    `The override of ${lost.map(nameOf).join(', ')} does not apply to the scope of the <ServiceProvider> inside it, so ` +
      'the real service is used. Add the override where that scope is created, as in createContainer([services, fakes]).',
  );
};
