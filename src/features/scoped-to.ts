import { invalid } from '../checks/registrations.js';
import { fail } from '../core/fail.js';
import { define } from '../core/lifetimes.js';
import type { Binding, Provide } from '../core/model.js';
import type { Lifetime, Scope } from '../core/types.js';
import { remember } from '../support/remember.js';

/**
 * A lifetime with one instance for each scope that has the tag, shared by all below it.
 * @example scopedTo('route')(PageState, [RouteParams])
 */
/* @__NO_SIDE_EFFECTS__ */
export const scopedTo = (tag: unknown): Lifetime => {
  if (CHECKED && tag === undefined) throw invalid(undefined, "scopedTo() needs a tag, as in scopedTo('route').");

  const ownerOf = (asking: Scope, binding: Binding): Scope | undefined => {
    let scope = asking._home ?? asking;
    for (; scope.tag !== tag; scope = scope.parent as Scope) {
      // A layer registered below the tagged scope belongs to the scope that registered it.
      if (scope === binding._scope) return binding._inner && scope;
    }
    return scope;
  };
  const lifetime: Provide = (asking, binding) => {
    const owner = ownerOf(asking, binding) ?? fail('NO_SCOPE', binding._registration._token);
    return remember(owner._table, binding, () => [owner._hooks._build(owner, binding)])[0];
  };
  lifetime._name = `scopedTo(${String(tag)})`;
  lifetime._tag = tag;
  lifetime._owner = ownerOf;
  return (token: unknown, second?: unknown, third?: unknown) => define(lifetime, token, second, third);
};
