import { withhold } from '../../core/ownership.js';
import { remember } from '../../core/table.js';
import { isDeclaredClass } from '../../core/token.js';
import type { Arguments, Dependency, Registration, TokenLike } from '../../core/types.js';
import { checkFunction } from '../../dev/registrations.js';
import { decorate } from './decorate.js';

/** One call of a method on an intercepted service. */
export interface Call {
  readonly method: string | symbol;
  /** Change these before `proceed` to change what the method gets. */
  args: unknown[];
  /** Calls the method, or the next interceptor, and returns its result. */
  proceed(): unknown;
}

type Method = (...args: unknown[]) => unknown;

const isInterceptable = (key: string | symbol, member: unknown): member is Method =>
  typeof member === 'function' &&
  !isDeclaredClass(member) &&
  key !== 'constructor' &&
  member !== Reflect.get(Object.prototype, key);

const proxyFor = (inner: object, handle: (call: Call) => unknown): object => {
  const methods = new Map<string | symbol, WeakMap<Method, Method>>();
  const through = (method: string | symbol, original: Method): Method =>
    remember(
      remember(methods, method, () => new WeakMap<Method, Method>()),
      original,
      (): Method =>
        (...args) => {
          const call: Call = { method, args, proceed: () => original.apply(inner, call.args) };
          const result = handle(call);
          // If a method returns `this`, the caller gets the proxy, so that chained calls are intercepted too.
          return result === inner ? proxy : result;
        },
    );

  // The proxy's target is empty, because a proxy may not replace the methods of a frozen target. Methods run with the
  // service itself as `this`, which private fields need.
  const blank = typeof inner === 'function' ? () => {} : {};
  const proxy: object = new Proxy(blank, {
    get(_, key) {
      const member = Reflect.get(inner, key);
      return isInterceptable(key, member) ? through(key, member) : member;
    },
    set: (_, key, member) => Reflect.set(inner, key, member),
    has: (_, key) => key in inner,
    defineProperty: (_, key, descriptor) => Reflect.defineProperty(inner, key, descriptor),
    deleteProperty: (_, key) => Reflect.deleteProperty(inner, key),
    ownKeys: () => Reflect.ownKeys(inner),
    getPrototypeOf: () => Reflect.getPrototypeOf(inner),
    getOwnPropertyDescriptor(_, key) {
      const descriptor = Reflect.getOwnPropertyDescriptor(inner, key);
      return descriptor && { ...descriptor, configurable: true };
    },
    apply: (_, __, args) => through('call', inner as Method)(...args),
  });
  // The proxy has the service's disposer. No scope may claim the proxy, or that disposer would run twice.
  withhold(proxy);
  return proxy;
};

/**
 * A decorator that runs a function around every method call of a service.
 * @example
 * intercept(Api, [Logger], (call, logger) => {
 *   logger.info(String(call.method));
 *   return call.proceed();
 * })
 */
/* @__NO_SIDE_EFFECTS__ */
export const intercept = <T extends object, const D extends readonly Dependency[]>(
  token: TokenLike<T>,
  deps: D,
  interceptor: (call: Call, ...args: Arguments<D>) => unknown,
): Registration<T> => {
  if (CHECKED) checkFunction(interceptor, 'The last argument of intercept()', token);
  return {
    ...decorate(token, deps, (inner, ...args) =>
      // A primitive has no methods of its own.
      Object(inner) === inner ? (proxyFor(inner, (call) => interceptor(call, ...args)) as T) : inner,
    ),
    _implementation: { name: interceptor.name || 'interceptor' },
    _details: interceptor,
  };
};
