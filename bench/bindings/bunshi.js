import { ComponentScope, createScope, molecule, onMount, use } from 'bunshi';
import { ScopeProvider, useMolecule } from 'bunshi/react';
import { createElement as h } from 'react';

/** A molecule is its own token, so a token here holds one, made when a scope first lists it. */
function define({ token, lifetime, deps, make }) {
  token.molecule ??= molecule(() => {
    use(token.scope);
    if (lifetime === 'transient') use(ComponentScope);
    const made = make(...deps.map((each) => use(each.molecule)));
    // Its way is to start work in onMount, so a service that never mounts has nothing to leak.
    made.isStarted = false;
    onMount(() => {
      Object.assign(made, { isStarted: true, disposals: 0 });
      return () => made.dispose();
    });
    return made;
  });
  return token.scope;
}

export const binding = {
  has: ['dispose', 'transient', 'transientDisposal'],
  token: () => ({ scope: createScope(undefined) }),
  use: (token) => useMolecule(token.molecule),
  Scope: ({ services, children }) =>
    services.reduce(
      (inner, service) => h(ScopeProvider, { scope: define(service), uniqueValue: true }, inner),
      children,
    ),
};
