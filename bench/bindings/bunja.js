import { bunja } from 'bunja';
import { createScopeFromContext, useBunja } from 'bunja/react';
import { createContext, createElement as h, useId } from 'react';

/** A bunja is its own token, so a token here holds one, made when a scope first lists it. */
function define({ token, deps, make }) {
  token.bunja ??= bunja(() => {
    bunja.use(token.scope);
    const made = make(...deps.map((each) => bunja.use(each.bunja)));
    // Its way is to start work in an effect, so a service that never mounts has nothing to leak.
    made.isStarted = false;
    bunja.effect(() => {
      Object.assign(made, { isStarted: true, disposals: 0 });
      return () => made.dispose();
    });
    return made;
  });
  return token.context.Provider;
}

export const binding = {
  has: ['dispose'],
  token() {
    const context = createContext();
    return { context, scope: createScopeFromContext(context) };
  },
  use: (token) => useBunja(token.bunja),
  Scope({ services, children }) {
    const value = useId();
    return services.reduce((inner, service) => h(define(service), { value }, inner), children);
  },
};
