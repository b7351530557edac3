import { checkFunction, checkModified } from '../../checks/registrations.js';
import type { Binding } from '../../core/model.js';
import { free, isFree, take } from '../../core/ownership.js';
import { remember } from '../../core/remember.js';
import type { Registration, Scope } from '../../core/types.js';
import { type Adopt, afterMake, givenBy, type Modified, onEnd } from '../../seams/adopt.js';
import type { Layer } from '../../seams/layer.js';
import { whenBound } from '../../seams/opening.js';

/**
 * Replaces automatic disposal with a function. `() => {}` says that something else owns the instance.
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
  const given = givenBy(registration);

  const releaseBuilt: Adopt = (scope, binding, instance, start, args) => {
    // A decorator that declines has built nothing.
    if ((binding as Layer)._inner && instance === args?.[0]) return;
    // It is taken, so that no function which forwards it has it disposed.
    const isOwner = isFree(instance, start);
    if (isOwner) take(instance);
    const dispose = (): unknown => {
      if (isOwner) free(instance);
      return release(instance as T);
    };
    onEnd(scope, binding, dispose, instance);
  };
  const releaseGiven = (scope: Scope, binding: Binding, instance: unknown): void =>
    remember(scope._table, releaseGiven, () => onEnd(scope, binding, () => release(instance as T), instance));

  const modified: Modified<T> = { ...afterMake(registration), _adopt: given ? releaseGiven : releaseBuilt };
  if (!given) return modified;
  // A value exists already, so it is released even if nothing ever asks for it.
  return whenBound(modified, (scope, binding) => {
    const isOutermost = (binding._registration as Modified)._adopt === releaseGiven;
    if (isOutermost) releaseGiven(scope, binding, given[0]);
  });
};
