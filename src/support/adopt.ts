import type { Frame } from '../core/model.js';
import { Ownership } from '../core/ownership.js';
import { stack } from '../core/stack.js';
import type { Registration, Scope } from '../core/types.js';
import { note } from './frame.js';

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
  const frame = stack.at(-1) as Frame;
  if (!frame._adopted) adopt(frame._builder as Scope, frame._registration, instance, frame._lent);
  note(stack.length - 1, { _adopted: true, _lent: [] });
  return instance;
};
