// Follows one component with one set of props.

import { call } from '../evaluate/calls.js';
import { instanceOf } from '../evaluate/classes.js';
import { markEscaped, tryToFollow } from '../evaluate/give-up.js';
import type { Machine } from '../evaluate/machine.js';
import { getMember, membersOf, merge } from '../evaluate/members.js';
import { callMethod } from '../evaluate/methods.js';
import { type Requester, threadFor } from '../evaluate/thread.js';
import { computed, type Foreign, is, type Struct, struct, type Value } from '../evaluate/values.js';
import type { Site } from '../read/sources.js';

/** A component to follow. A package that calls a function gives it an argument of its own in place of props. */
export interface Rendering {
  type: Value;
  props: Struct | Foreign;
  site: Site;
}

const renderOnce = (machine: Machine, requester: Requester, { type, props, site }: Rendering): Value => {
  const code = is(type, 'closure') || is(type, 'class') ? type : undefined;
  let isDone = false;
  const result = tryToFollow(machine, threadFor(requester), code, () => {
    const asStruct = (): Struct => (is(props, 'struct') ? props : membersOf(machine, props));
    const withDefaults = (): Struct => {
      const given = struct();
      for (const each of [getMember(machine, type, 'defaultProps'), props]) merge(machine, given, each);
      return given;
    };
    const hasDefaults = code?.statics?.members.has('defaultProps');
    let content: Value;
    if (is(type, 'native')) content = type.render?.(asStruct(), site);
    else if (is(type, 'class')) {
      const given = hasDefaults ? withDefaults() : asStruct();
      content = callMethod(machine, instanceOf(machine, type, given), 'render', [given, computed, computed], site);
    } else content = call(machine, type, [hasDefaults ? withDefaults() : props, computed], site, computed);
    isDone = true;
    return content;
  });
  if (!isDone) markEscaped(machine, props);
  return result;
};

/** Follows a component. If its effects put a router, a scope or a list in its state, it is followed again with that state. */
export const render = (machine: Machine, requester: Requester, rendering: Rendering): Value => {
  const states: Requester['states'] = new Map();
  requester.states = states;
  let result = renderOnce(machine, requester, rendering);
  const shown = new Set([...states.values()].flatMap((given) => [...given.values()]));
  if (shown.size) {
    requester.requests.length = 0;
    result = renderOnce(machine, requester, rendering);
    for (const given of states.values())
      for (const each of given.values()) if (!shown.has(each)) markEscaped(machine, each);
  }
  requester.states = undefined;
  return result;
};

/** Removes the plain data in which `props` differs from `baseline`, so that many sets of props share one place. */
export const withoutVaryingData = (machine: Machine, props: Struct, baseline: Value, depth = 0): Struct => {
  const { signatures, relevance } = machine;
  const kept = struct([], computed);
  for (const [key, member] of props.members) {
    const isShared = is(baseline, 'struct') && baseline.members.has(key);
    const other = isShared ? baseline.members.get(key) : computed;
    if (isShared && signatures.of(member) === signatures.of(other)) kept.members.set(key, member);
    else if (!relevance.has(member)) markEscaped(machine, member);
    else
      kept.members.set(
        key,
        is(member, 'struct') && depth < 3 ? withoutVaryingData(machine, member, other, depth + 1) : member,
      );
  }
  return kept;
};
