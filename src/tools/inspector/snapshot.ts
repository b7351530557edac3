// Turns live scopes into plain data. The inspector renders only this, so it keeps no scope alive.

import { depsOf, dryRun, slotOf, tokenOf } from '../../core/extend/dry-run.js';
import { ownedKey, subtree } from '../../core/extend/scopes.js';
import type { Binding } from '../../core/model.js';
import { nameOf } from '../../core/token.js';
import type { Dependency, Scope, TokenLike } from '../../core/types.js';
import { type Graph, graphOf } from '../debug/graph.js';
import { describeBinding, type ServiceRow } from '../debug/inspect.js';
import { distinctName, lifetimeName, ownershipOf, publicBindings, requestBindings } from '../debug/services.js';
import type { TraceEvent } from '../debug/trace.js';
import { itemOf, type ScopeItem } from './labels.js';

/**
 * What the State column shows. `built below` means that only a child scope has built this scoped service. `entry` marks
 * a list entry that is not a service, such as `onMount`.
 */
export type State = 'built' | 'built below' | 'not built' | 'given' | 'on request' | 'entry';

export interface Row extends ServiceRow {
  _state: State;
}

export interface Snapshot {
  _scopes: ScopeItem[];
  /** The scope on screen: the selected one, or the root if that has closed. */
  _selected: ScopeItem;
  _rows: Row[];
  _graph: Graph;
}

export interface TimelineItem {
  _id: number;
  _type: TraceEvent['type'];
  _scope: ScopeItem;
  _service?: string;
  _implementation?: string | false;
  _duration?: string;
}

let timelineCount = 0;

/** The transients that `owned` has built in its scope: its value, and those that this needed. No slot holds them. */
const ownedTransients = (scope: Scope): Set<Binding> => {
  const found = new Set<Binding>();
  const owned = scope._table.get(ownedKey);
  const queue = owned ? dryRun(scope, [owned as Dependency]) : [];
  for (const { _binding: binding, _scope: asking, _calls: calls } of queue) {
    if (!binding || asking !== scope || calls.length || found.has(binding)) continue;
    const slot = slotOf(scope, binding);
    if (!slot) found.add(binding);
    if (!slot || slot._scope === scope) queue.push(...dryRun(scope, depsOf(binding), binding));
  }
  return found;
};

/** The registration at the end of a chain of aliases. Any other registration, or a broken chain, gives itself. */
const targetOf = (scope: Scope, start: Binding): Binding => {
  const seen = new Set<Binding>();
  let binding = start;
  while (lifetimeName(binding._registration) === 'alias') {
    seen.add(binding);
    const target = scope._hooks._find(scope, binding._registration._implementation as TokenLike, scope);
    if (!target || seen.has(target)) return start;
    binding = target;
  }
  return binding;
};

/** An entry has no token, so it is named after the services that it uses, as in `onMount(Feed)`. */
const entryName = (scope: Scope, entry: Binding, kind: string): string => {
  const names = dryRun(scope, depsOf(entry), entry).flatMap((need) => nameOf(tokenOf(need)) ?? []);
  return `${kind}(${[...new Set(names)].join(', ')})`;
};

export const snapshotOf = (root: Scope, selectedId: number | undefined): Snapshot => {
  const scopes = subtree(root).filter((scope) => !scope._home);
  const items = scopes.map(itemOf);
  const selected = scopes.find((scope) => itemOf(scope)._id === selectedId) ?? root;
  // A scope's own services are those that it registers, and inherited ones that it has built.
  const transients = ownedTransients(selected);
  const entries = root.disposed ? [] : requestBindings(selected);
  const bindings = (root.disposed ? [] : [...publicBindings(selected), ...entries]).filter((binding) => {
    const placement = ownershipOf(selected, binding);
    return (
      binding._scope === selected || transients.has(binding) || (placement._owner === selected && placement._isBuilt)
    );
  });
  const below = subtree(selected)
    .slice(1)
    .filter((scope) => !scope._home);
  const stateOf = (scope: Scope, binding: Binding): State => {
    const { built, lifetime } = describeBinding(scope, binding);
    if (lifetime === 'value') return 'given';
    if (built || transients.has(binding)) return 'built';
    if (/^(transient|perResolve|composite)$/.test(lifetime)) return 'on request';
    if (/scoped/.test(lifetime) && below.some((each) => ownershipOf(each, binding)._isBuilt)) return 'built below';
    return 'not built';
  };
  const describe = (scope: Scope, binding: Binding): Row => {
    const row = describeBinding(scope, binding);
    if (entries.includes(binding)) return { ...row, token: entryName(scope, binding, row.token), _state: 'entry' };
    // An alias has no instance of its own, so it shows the state of its target.
    const state = stateOf(scope, targetOf(scope, binding));
    return { ...row, built: state !== 'not built' && state !== 'on request', _state: state };
  };
  return {
    _scopes: items,
    _selected: itemOf(selected),
    _rows: bindings.map((binding) => describe(selected, binding)),
    _graph: graphOf(selected, bindings, describe),
  };
};

export const toTimelineItem = (event: TraceEvent): TimelineItem => ({
  _id: ++timelineCount,
  _type: event.type,
  _scope: itemOf(event.scope),
  ...('token' in event && { _service: event.token, _implementation: distinctName(event) }),
  ...(event.type === 'build' && { _duration: `${event.duration.toFixed(1)} ms` }),
});
