// Finds each kind of problem among the nodes, in time linear in nodes and edges.

import type { ErrorCode } from '../../../core/errors.js';
import { tokenOf } from '../../../core/extend/dry-run.js';
import { isGroup } from '../../../core/extend/registrations.js';
import { realScope } from '../../../core/extend/scopes.js';
import { singletonRule } from '../../../core/lifetimes.js';
import type { Scope, TokenLike } from '../../../core/types.js';
import { isRootScoped, isRootSingleton } from '../../../dev/captive.js';
import { eagerAsync, everyKey, explain, keyless, sharedProduct } from '../../../dev/messages.js';
import { lookAlike } from '../../../dev/namesakes.js';
import { describeTag } from '../../../dev/registrations.js';
import { noKey } from '../../../features/keys/keys.js';
import type { Edge, Fault, Node } from '../nodes.js';
import { depthFirst, isExact, isImmediate, leadingTo, namesAlong, startOfPath } from './walk.js';

/** A problem at one node, without the path that leads to that node. */
export interface Obstacle {
  _code: ErrorCode;
  _node: Node;
  /** The scope in which it is met. */
  _scope: Scope;
  /** The rest of the path after the node. */
  _tail: string[];
  /** The tokens that it concerns, the one at fault first. */
  _tokens: TokenLike[];
  /** The steps of `_tail` that lead to other nodes. */
  _edges: readonly Edge[];
}

export type Report = (
  code: ErrorCode,
  path: string[],
  explanation: string,
  identity: unknown[],
  obstacle: Obstacle,
) => void;

/** The obstacle of following `edges` from a node. */
const along = (code: ErrorCode, node: Node, edges: readonly Edge[]): Obstacle => ({
  _code: code,
  _node: node,
  _scope: node._owner,
  _tail: edges.flatMap(namesAlong),
  _edges: edges,
  _tokens: [
    ...edges.map((edge) => tokenOf(edge._need)).reverse(),
    ...(node._binding ? [node._binding._registration._token] : []),
  ],
});

/** A path keeps this many steps at most, so that a long chain of faults stays linear too. */
const pathLimit = 100;

const errorPathOf = (first: Node, edges: readonly Edge[], from = 0): string[] => {
  const kept = edges.slice(Math.max(from, edges.length - pathLimit));
  return [...startOfPath(kept[0]?._from ?? first), ...kept.flatMap(namesAlong)];
};

const findCycles = (nodes: readonly Node[], report: Report): void => {
  const walk = depthFirst({
    _follows: isImmediate,
    _loop(edge, trail, depth) {
      const rest = [...errorPathOf(edge._to, trail, depth).slice(1), ...namesAlong(edge)];
      const path = [rest.at(-1) ?? tokenOf(edge._need).name, ...rest];
      // The same loop is met again in each scope that could build it, maybe from another member.
      report(
        'CYCLE',
        path,
        explain('CYCLE', path),
        [...new Set(path)].sort(),
        along('CYCLE', edge._to, [...trail.slice(Math.max(depth, trail.length - pathLimit)), edge]),
      );
    },
  });
  for (const node of nodes) walk(node);
};

const findCaptives = (nodes: readonly Node[], report: Report): void => {
  // Search backwards from the root's scoped services. For each service on the way, note its next edge towards one of
  // them.
  const onward = leadingTo(
    nodes.filter((node) => isRootScoped(node._slot)),
    (edge) => edge._from._slot?._registration._lifetime !== singletonRule,
  );
  for (const node of onward.keys()) {
    for (const edge of node._users) {
      const user = edge._from;
      if (!isRootSingleton(user._slot)) continue;
      const edges: Edge[] = [];
      for (let step: Edge | undefined = edge; step && edges.length < pathLimit; step = onward.get(step._to))
        edges.push(step);
      const path = errorPathOf(user, edges);
      report(
        'CAPTIVE',
        path,
        explain('CAPTIVE', path),
        [user._binding, tokenOf(edge._need)],
        along('CAPTIVE', user, edges),
      );
    }
  }
};

/** Ranks nodes by roughly how many faults they lead to. It is 0 exactly for those that lead to none. */
export const rankByFaults = (nodes: readonly Node[]): ((node: Node) => number) => {
  const faulty = leadingTo(
    nodes.filter((node) => node._faults.length),
    isExact,
  );
  const counts = new Map<Node, number>();
  const walk = depthFirst({
    _leave: (node) =>
      counts.set(
        node,
        node._edges.reduce((sum, edge) => sum + (counts.get(edge._to) ?? 0), node._faults.length),
      ),
  });
  for (const node of nodes) walk(node);
  return (node) => (faulty.has(node) ? 1 + (counts.get(node) ?? 0) : 0);
};

/** Identifies a node's registration. The result is the same in each scope, and for each key of an `anyKey`. */
const identityOf = ({ _binding: binding }: Node): unknown[] => {
  if (!binding) return [];
  const { _token: token, _implementation: made, _deps: deps } = binding._registration;
  return [made, deps, typeof token === 'object' && token._base ? 'keyed' : token];
};

const explainFault = ({ _code: code, _need: need }: Fault, path: string[]): string => {
  const token = tokenOf(need);
  if (code === 'INVALID') return token === noKey ? keyless : isGroup(token) ? everyKey : sharedProduct(token.name);
  const tag = need._binding?._registration._lifetime?._tag;
  return explain(code, path, code === 'MISSING' ? lookAlike(need._scope, token) : describeTag(tag ?? 'of its target'));
};

/** Reports what is missing on the way from each start. */
const findUnmet = (starts: readonly Node[], report: Report): void => {
  const walk = depthFirst({
    _enter(node, trail) {
      for (const fault of node._faults) {
        const token = tokenOf(fault._need);
        const path = [...errorPathOf(node, trail), token.name];
        report(fault._code, path, explainFault(fault, path), [...identityOf(node), token], {
          _code: fault._code,
          _node: node,
          _scope: fault._need._scope,
          _tail: [token.name],
          _tokens: [token],
          _edges: [],
        });
      }
    },
  });
  for (const start of starts) walk(start);
};

/** Reports the async services that a scope's eager ones need, but that cannot load before it exists. */
const findUnloaded = (eager: Node, report: Report): void =>
  depthFirst({
    _follows: (edge) => isImmediate(edge) && realScope(edge._to._owner) === eager._owner,
    _enter(node, trail) {
      if (!node._binding?._registration._loader) return;
      const path = errorPathOf(node, trail);
      report(
        'NOT_READY',
        path,
        eagerAsync(path),
        identityOf(node),
        along('NOT_READY', eager, trail.slice(0, pathLimit)),
      );
    },
  })(eager);

/**
 * Reports every kind of problem. `required` has the nodes that must have no fault, and `eager` those that a scope
 * builds as it opens.
 */
export const findFaults = (
  nodes: readonly Node[],
  required: readonly Node[],
  eager: readonly Node[],
  report: Report,
): void => {
  findUnmet(required, report);
  findCycles(nodes, report);
  findCaptives(nodes, report);
  for (const node of eager) findUnloaded(node, report);
};
