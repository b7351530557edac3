import { abandon } from '../../core/disposal.js';
import { exactly, isGroup, membersOf } from '../../core/extend/registrations.js';
import { extendHooks, isDormant, whenBound } from '../../core/extend/scopes.js';
import type { Binding, Hooks, StateKey } from '../../core/model.js';
import { stateIn } from '../../core/table.js';
import type { Registration, Scope } from '../../core/types.js';
import { checkModified, invalid } from '../../dev/registrations.js';

const eagerKey: StateKey<Set<Binding>> = {};

/** The bindings that a scope builds as it opens. One that a later registration has hidden is left out. */
export const eagerIn = (scope: Scope): Binding[] => {
  const listed = [...(scope._table.get(eagerKey) ?? [])];
  const tokens = new Set(listed.map((binding) => binding._registration._token));
  const visible = new Set([...tokens].flatMap((token) => membersOf(scope, token)));
  return listed.filter((binding) => visible.has(binding));
};

const buildEager = (scope: Scope): void => {
  try {
    for (const binding of eagerIn(scope)) scope.get(exactly(binding));
  } catch (error) {
    abandon(scope);
    throw error;
  }
};

const buildOnOpening = (previous: Hooks): Partial<Hooks> => ({
  _open(scope: Scope) {
    previous._open?.(scope);
    if (!scope._table.has(eagerKey) || isDormant(scope)) return;
    if (scope._buildEager) scope._buildEager = () => buildEager(scope);
    else buildEager(scope);
  },
});

/**
 * Builds a service as soon as its scope is created. If that throws, the scope and what it has built are disposed.
 * @example eager(singleton(Heartbeat, [Api]))
 */
/* @__NO_SIDE_EFFECTS__ */
export const eager = <T>(registration: Registration<T>): Registration<T> => {
  if (CHECKED) {
    checkModified('eager', registration, true);
    const token = registration._token;
    if (isGroup(token)) throw invalid(token, 'eager() needs one key: use keyed(), not anyKey().');
    if (registration._loader)
      throw invalid(token, 'eager() cannot wait for an async service. Call getAsync() at start-up.');
  }
  return whenBound({ ...registration, _isEager: true }, (scope, binding) => {
    stateIn(scope, eagerKey, () => new Set<Binding>()).add(binding);
    extendHooks(scope, buildOnOpening);
  });
};
