// The graph behind `verify`, the build check and the drawings. It has a node for each binding in each scope that would
// build it, and an edge for each dependency that a dry run finds.

import {
  addedIn,
  depsOf,
  dryRun,
  identityOf,
  type Need,
  slotOf,
  tokenOf,
  trackWalks,
} from '../../core/extend/dry-run.js';
import { within } from '../../core/extend/frames.js';
import { isGroup } from '../../core/extend/registrations.js';
import { realScope } from '../../core/extend/scopes.js';
import type { Binding, Slot } from '../../core/model.js';
import { remember } from '../../core/table.js';
import type { Dependency, Scope } from '../../core/types.js';
import { sharedProducts } from '../../dev/shared-product.js';
import { noKey } from '../../features/keys/keys.js';

export interface Node {
  /** It is `undefined` for a node that stands for requests to a scope, and not for a service. */
  _binding: Binding | undefined;
  _owner: Scope;
  /** It is `undefined` if each request gets a new instance. */
  _slot: Slot | undefined;
  _edges: Edge[];
  /** The edges that lead here. */
  _users: Edge[];
  /** The faults in this node's own dependencies. */
  _faults: Fault[];
}

export interface Edge {
  _from: Node;
  _to: Node;
  _need: Need;
  /** Set if `_to` is the node for other factory arguments. A token that is missing there may not be missing here. */
  _isApproximate: boolean;
}

export interface Fault {
  _code: 'MISSING' | 'NO_SCOPE' | 'INVALID';
  _need: Need;
}

/** Whether a need is a decorator's dependency on the service that it wraps. */
export const isInner = (need: Need): boolean => need._through.at(-1)?._parts[0] === 'inner';

/**
 * How many sets of factory arguments get a node each, for one service. Factories that call each other reach a service
 * with every subset of their arguments. Past this limit, a set gets a node only if it can show a fault that the others
 * cannot.
 */
const variantLimit = 4;

/** Nested scopes of `owned` count as equal below this depth, because `fromParent` rarely climbs further. */
const nestingLimit = 3;

export class Nodes {
  readonly _all: Node[] = [];
  /** By binding and real scope, a node for each set of arguments. */
  readonly #variants = new Map<unknown, Map<Scope, Map<string, Node>>>();
  readonly #ids = new Map<unknown, number>();
  readonly #isNewWalk = trackWalks();
  readonly #unread: [node: Node, deps: readonly Dependency[]][] = [];
  readonly #isLenient: boolean;

  /** If `isLenient`, a service whose lifetime finds no scope is read in the one that asks. */
  constructor(isLenient = false) {
    this.#isLenient = isLenient;
  }

  /** The nodes of a binding, in every scope. */
  _of(binding: Binding): Node[] {
    return [...(this.#variants.get(binding)?.values() ?? [])].flatMap((variants) => [...variants.values()]);
  }

  /** The node that would answer a scope's request for a binding, if the scope can have one. */
  _for(scope: Scope, binding: Binding): Node | undefined {
    return this.#reach(scope, binding)?.[0];
  }

  #reach(scope: Scope, binding: Binding): [node: Node, isApproximate: boolean] | undefined {
    const slot = within([], () => slotOf(scope, binding));
    if (slot === null && !this.#isLenient) return undefined;
    const owner = slot?._scope ?? scope;
    const added = addedIn(owner).filter(Boolean);
    const byScope = remember(this.#variants, identityOf(binding), () => new Map<Scope, Map<string, Node>>());
    const variants = remember(byScope, realScope(owner), () => new Map<string, Node>());
    const nesting = Math.min(added.filter((each) => each === true).length, nestingLimit);
    const ids = [...new Set(added)].map((each) => remember(this.#ids, each, () => this.#ids.size));
    const key = `${nesting} ${ids.sort()}`;

    const known = variants.get(key);
    if (known) return [known, false];
    // A cycle through `owned` has to close, so each depth of nesting may have its own.
    if (!this.#isNewWalk(owner, binding) && variants.size >= variantLimit * (nesting + 1)) {
      return [variants.values().next().value as Node, true];
    }
    const node = this._add(owner, depsOf(binding), binding, slot ?? undefined);
    variants.set(key, node);
    return [node, false];
  }

  _add(owner: Scope, deps: readonly Dependency[], binding?: Binding, slot?: Slot): Node {
    const node: Node = { _binding: binding, _owner: owner, _slot: slot, _edges: [], _users: [], _faults: [] };
    this._all.push(node);
    this.#unread.push([node, deps]);
    return node;
  }

  /** Reads the dependencies of every node, and of those that this finds. It loops, so any depth is safe. */
  _complete(): void {
    for (const [node, deps] of this.#unread) {
      const needs = dryRun(node._owner, deps, node._binding);
      for (const need of needs) this.#connect(node, need);
      for (const need of within([], () => sharedProducts(needs))) {
        node._faults.push({ _code: 'INVALID', _need: need });
      }
    }
    this.#unread.length = 0;
  }

  #connect(node: Node, need: Need): void {
    const isRefused = tokenOf(need) === noKey || (isGroup(tokenOf(need)) && !isInner(need));
    const reached = !isRefused && need._binding && this.#reach(need._scope, need._binding);
    if (reached) {
      const edge = { _from: node, _to: reached[0], _need: need, _isApproximate: reached[1] };
      node._edges.push(edge);
      edge._to._users.push(edge);
    } else node._faults.push({ _code: isRefused ? 'INVALID' : need._binding ? 'NO_SCOPE' : 'MISSING', _need: need });
  }
}
