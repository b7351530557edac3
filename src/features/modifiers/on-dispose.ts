import { addDisposer, afterMake, isValue } from '../../core/extend/registrations.js';
import { whenBound } from '../../core/extend/scopes.js';
import type { Binding } from '../../core/model.js';
import { claim, free, isFree } from '../../core/ownership.js';
import { remember } from '../../core/table.js';
import type { Registration, Scope } from '../../core/types.js';
import { checkFunction, checkModified } from '../../dev/registrations.js';

type Release<T> = (instance: T) => unknown;

const releasingBuilt = <T>(registration: Registration<T>, release: Release<T>): Registration<T> => ({
  ...afterMake(registration, release),
  _adopt(scope, binding, instance, start, args) {
    // A decorator that returns the inner service has built nothing to dispose.
    if (binding._inner && instance === args?.[0]) return;
    // Claim the instance, so that it is not disposed again by another registration whose function returns it.
    const isOwner = isFree(instance, start);
    if (isOwner) claim(instance);
    const dispose = (): unknown => {
      if (isOwner) free(instance);
      return release(instance as T);
    };
    addDisposer(scope, binding, dispose, instance);
  },
});

/** A value exists already, so it is released even if nothing ever asks for it. */
const releasingGiven = <T>(registration: Registration<T>, release: Release<T>): Registration<T> => {
  const adopt = (scope: Scope, binding: Binding, instance: unknown): void =>
    remember(scope._table, adopt, () => addDisposer(scope, binding, () => release(instance as T), instance));
  return whenBound({ ...afterMake(registration, release), _adopt: adopt }, (scope, binding) => {
    const isOutermost = binding._registration._adopt === adopt;
    if (isOutermost) adopt(scope, binding, registration._value);
  });
};

/**
 * Disposes a service with your function, and not with its own `dispose` method. Pass `() => {}` if something else
 * disposes it.
 * @example onDispose(singleton(Socket, [Url], (url) => new WebSocket(url)), (socket) => socket.close())
 */
/* @__NO_SIDE_EFFECTS__ */
export const onDispose = <T>(
  registration: Registration<T>,
  release: (instance: NoInfer<T>) => unknown,
): Registration<T> => {
  if (CHECKED) {
    checkModified('onDispose', registration);
    checkFunction(release, 'The last argument of onDispose()', registration._token);
  }
  if (USES.releasedValues && isValue(registration)) return releasingGiven(registration, release);
  return releasingBuilt(registration, release);
};
