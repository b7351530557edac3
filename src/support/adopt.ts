import { frame } from '../core/build.js';
import type { Binding, Frame } from '../core/model.js';
import { Ownership } from '../core/ownership.js';
import type { Registration, Scope } from '../core/types.js';

/** What a scope owns in place of an instance that has `onDispose`. */
export class Release {
  declare _instance: unknown;
  declare dispose: () => unknown;

  constructor(instance: unknown, release: (instance: unknown) => unknown) {
    this._instance = instance;
    this.dispose = () => release(instance);
  }
}

/** Gives an instance to the scope that will dispose it, in the way its registration asks for. */
export const adopt = (scope: Scope, registration: Registration, instance: unknown, lent?: unknown[]): void => {
  const unowned = Ownership._claim(instance) || lent?.includes(instance);
  const release = registration._release;
  if (release) scope._owned.push(new Release(instance, release));
  else if (unowned) scope._owned.push(instance);
};

/** Adopts the result of the current construction ahead of the engine, once however many modifiers ask. */
export const adoptResult = (instance: unknown): unknown => {
  const current = frame as Frame;
  const binding = current._binding as Binding;
  if (!current._adopted) adopt(binding._builder as Scope, binding._registration, instance, current._lent);
  current._adopted = true;
  current._lent = undefined;
  return instance;
};
