// Learns what a request needs without building anything. It runs the real lookup and the real
// wrappers, and stops at each service, so no constructor runs and no slot is filled.

import { bindingOf } from '../core/frames.js';
import type { Binding, Slot } from '../core/model.js';
import type { Dependency, Registration, Scope, TokenLike } from '../core/types.js';
import { type Ask, type Rehearsal, Wrapper } from './wrapper.js';

/** A call that a wrapper put off. */
export interface Call {
  /** The tokens that the nearest call with arguments supplies. */
  _arguments: readonly TokenLike[] | undefined;
  /** Whether it, and each call round it, wants its async services loaded ahead. */
  _loadsAhead: boolean;
}

/** One service that a dependency list comes down to. */
export interface Need {
  /** The scope that would ask. */
  _scope: Scope;
  _token: TokenLike;
  /** None if the token is missing. */
  _binding: Binding | undefined;
  /** The names of the wrappers on the way, outermost first. */
  _through: readonly string[];
  /** The innermost put-off call on the way. With none, it is needed before its holder is built. */
  _call: Call | undefined;
}

/** A registration whose instance is made from the result of another, which runs earlier. */
export interface Loaded extends Registration {
  _loader?: Registration;
}

export const loaderOf = ({ _registration: registration }: Slot): Registration | undefined =>
  (registration as Loaded)._loader;

/** All that a binding's instance depends on. */
export const depsOf = (binding: Binding): readonly Dependency[] => [
  ...(loaderOf(binding)?._deps ?? []),
  ...binding._registration._deps,
];

/** What resolving `deps` in a scope would ask for, in order. `holder` is the binding that they belong to. */
export const rehearse = (
  scope: Scope,
  deps: readonly Dependency[],
  holder?: Binding,
  cleanups?: Rehearsal['_cleanups'],
): Need[] => {
  const needs: Need[] = [];
  let call: Call | undefined;
  const putOff: Rehearsal['_putOff'] = (makeCall, args) => {
    const outer = call;
    call = { _arguments: args ?? outer?._arguments, _loadsAhead: !!args && (!outer || outer._loadsAhead) };
    makeCall();
    call = outer;
  };
  const askThrough = (through: readonly string[]): Ask =>
    ((asking, dependency) => {
      if (dependency instanceof Wrapper) {
        const ask = askThrough([...through, dependency._parts[0]]);
        dependency._resolve(asking, ask, holder, { _putOff: putOff, _cleanups: call ? undefined : cleanups });
      } else {
        const binding = asking._hooks._find(asking, dependency, asking);
        const token = binding?._registration._token ?? (dependency as TokenLike);
        needs.push({ _scope: asking, _token: token, _binding: binding, _through: through, _call: call });
      }
    }) as Ask;
  for (const dependency of deps) askThrough([])(scope, dependency);
  return needs;
};

/** The slot that would answer a request: none for a new instance, and `null` if its lifetime finds no scope. */
export const slotOf = (scope: Scope, binding: Binding | undefined): Slot | undefined | null => {
  try {
    return binding?._registration._lifetime?.(scope, binding);
  } catch {
    return null;
  }
};

/** The slot that a frame on the stack is filling. */
export const slotOfFrame = (frame: Binding): Slot | undefined | null =>
  slotOf(frame._builder as Scope, bindingOf(frame));
