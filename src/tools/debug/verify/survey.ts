// Opens scopes without building any service, and finds the faults of their services and requests.

import { slotOf } from '../../../core/extend/dry-run.js';
import { byOrder, decorated, exactly, isGroup, membersOf } from '../../../core/extend/registrations.js';
import { dormant } from '../../../core/extend/scopes.js';
import { singletonRule } from '../../../core/lifetimes.js';
import type { Binding } from '../../../core/model.js';
import { ScopeNode } from '../../../core/scope.js';
import { bindingsIn, remember } from '../../../core/table.js';
import type { Dependency, Registrations, Scope } from '../../../core/types.js';
import { eagerIn } from '../../../features/modifiers/eager.js';
import { type Node, Nodes } from '../nodes.js';
import { requestBindings, visibleBindings } from '../services.js';
import { findFaults, type Report, rankByFaults } from './faults.js';

/**
 * The bindings that a scope's decorators wrap. They may include a token's default or one key of an `anyKey`, which are
 * in no list.
 */
export const decoratedIn = (scope: Scope): Binding[] =>
  bindingsIn(scope).flatMap(([, { _registration: registration }]) =>
    registration._role === 'decorator' && !isGroup(registration._token) ? membersOf(scope, registration._token) : [],
  );

/** Opens a scope that builds nothing, not even its eager services. */
export const openDormant = (provide: Registrations, tag: unknown, parent: Scope | undefined): Scope =>
  new ScopeNode([dormant, provide], tag, parent);

/** Collects the scopes that `verify` is given and what must work in each, and then reports their faults. */
export class Survey {
  readonly _nodes = new Nodes();
  /** The nodes that must have no fault. */
  readonly #required: Node[] = [];
  /** What each scope builds as it opens. */
  readonly #eager: Node[] = [];
  /** For each other registration, the scopes that could ask for it. One of those, or a factory, must succeed. */
  readonly #choices = new Map<Binding, [scope: Scope, outermost: Binding][]>();

  _open(provide: Registrations, tag: unknown, parent: Scope | undefined): Scope {
    const scope = openDormant(provide, tag, parent);
    for (const binding of new Set([...decoratedIn(scope), ...visibleBindings(scope)].sort(byOrder))) {
      const outermost = decorated(scope, binding);
      const isSingleton = slotOf(scope, outermost)?._registration._lifetime === singletonRule;
      if (isSingleton) this.#required.push(this._nodes._for(scope, outermost) as Node);
      else remember(this.#choices, binding, (): [Scope, Binding][] => []).push([scope, outermost]);
    }
    this.#eager.push(this._use(scope, eagerIn(scope).map(exactly)));
    this._use(scope, requestBindings(scope).map(exactly));
    return scope;
  }

  /** Notes requests that must succeed in a scope. */
  _use(scope: Scope, deps: readonly Dependency[]): Node {
    const node = this._nodes._add(scope, deps);
    this.#required.push(node);
    return node;
  }

  _report(report: Report): void {
    const nodes = this._nodes;
    // Read the required nodes first, so that the limit on a service's nodes hides none of their faults.
    nodes._complete();
    const choices = [...this.#choices].map(([binding, askers]) => {
      const canAsk = askers.filter(([scope, outermost]) => nodes._for(scope, outermost));
      const tag = binding._registration._lifetime?._tag;
      // No described scope has the tag of this `scopedTo`, so try the service in an empty scope with that tag.
      if (!canAsk.length && tag !== undefined) {
        const scope = binding._scope.createScope([], tag);
        askers.push([scope, decorated(scope, binding)]);
        nodes._for(scope, decorated(scope, binding));
      }
      return new Set(askers.map(([, outermost]) => outermost));
    });
    nodes._complete();

    const rank = rankByFaults(nodes._all);
    const best = choices.flatMap(
      (forms) =>
        [...forms].flatMap((form) => nodes._of(form)).sort((first, second) => rank(first) - rank(second))[0] ?? [],
    );
    findFaults(nodes._all, [...this.#required, ...best], this.#eager, report);
  }
}
