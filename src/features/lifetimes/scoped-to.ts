import { fail } from '../../core/build.js';
import { namedRule } from '../../core/extend/registrations.js';
import { define } from '../../core/lifetimes.js';
import type { SlotRule } from '../../core/model.js';
import { slotIn } from '../../core/scoped.js';
import type { Lifetime, Scope } from '../../core/types.js';
import { describeTag, invalid } from '../../dev/registrations.js';
import { explainedFault } from '../../dev/resolution.js';

/**
 * Returns a lifetime with one instance for each scope that has the tag. All scopes inside that scope share the
 * instance.
 * @example scopedTo('route')(PageState, [RouteParams])
 */
/* @__NO_SIDE_EFFECTS__ */
export const scopedTo = (tag: unknown): Lifetime => {
  if (CHECKED && tag === undefined) throw invalid(undefined, "scopedTo() needs a tag, as in scopedTo('route').");

  const rule: SlotRule = (asking, binding) => {
    const scope = asking._home ?? asking;
    if (scope.tag === tag) return slotIn(scope, binding);
    if (scope !== binding._scope) return rule(scope.parent as Scope, binding);
    // A layer registered below the tagged scope belongs to the scope that registered it.
    if (binding._inner) return slotIn(scope, binding);
    if (CHECKED) throw explainedFault('NO_SCOPE', binding._registration._token, describeTag(tag));
    return fail('NO_SCOPE', binding._registration._token);
  };
  const lifetime = namedRule(`scopedTo(${String(tag)})`, rule, tag);
  return (token: unknown, second?: unknown, third?: unknown) => ({
    ...define(lifetime, token, second, third),
    _details: tag,
  });
};
