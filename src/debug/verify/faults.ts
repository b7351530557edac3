// Finds each kind of problem among the nodes, in time linear in nodes and edges.

import { explain, namesake, sharedProduct } from '../../checks/messages.js';
import type { ErrorCode } from '../../core/errors.js';
import { provideScoped, provideSingleton } from '../../core/lifetimes.js';
import type { Scope } from '../../core/types.js';
import { remember } from '../../support/remember.js';
import { tokenNamesIn } from '../../support/table.js';
import { depthFirst, type Edge, type Fault, isImmediate, type Node, namesAlong, startOfPath } from './nodes.js';

export type Report = (code: ErrorCode, path: string[], explanation: string, identity: unknown[]) => void;

/** A path keeps this many steps at most, so that a long chain of faults stays linear too. */
const pathLimit = 100;

const pathOf = (first: Node, edges: readonly Edge[], from = 0): string[] => {
  const kept = edges.slice(Math.max(from, edges.length - pathLimit));
  return [...startOfPath(kept[0]?._from ?? first), ...kept.flatMap(namesAlong)];
};

export const findCycles = (nodes: readonly Node[], report: Report): void => {
  const walk = depthFirst({
    _follows: isImmediate,
    _loop(edge, trail, depth) {
      const rest = [...pathOf(edge._to, trail, depth).slice(1), ...namesAlong(edge)];
      const path = [rest.at(-1) ?? edge._need._token.name, ...rest];
      // The same loop is met again in each scope that could build it, maybe from another member.
      report('CYCLE', path, explain('CYCLE', path), [...new Set(path)].sort());
    },
  });
  for (const node of nodes) walk(node);
};

export const findCaptives = (nodes: readonly Node[], root: Scope, report: Report): void => {
  const lifetimeOf = (node: Node): unknown => node._binding?._registration._lifetime;
  // Spreads backwards from the root's scoped services, noting for each transient its way to one.
  const onward = new Map<Node, Edge | undefined>();
  for (const node of nodes) if (node._owner === root && lifetimeOf(node) === provideScoped) onward.set(node, undefined);
  for (const node of onward.keys()) {
    for (const edge of node._users) {
      const user = edge._from;
      if (!user._shared && !onward.has(user)) onward.set(user, edge);
      if (user._owner !== root || lifetimeOf(user) !== provideSingleton) continue;
      const edges: Edge[] = [];
      for (let step: Edge | undefined = edge; step && edges.length < pathLimit; step = onward.get(step._to))
        edges.push(step);
      const path = pathOf(user, edges);
      report('CAPTIVE', path, explain('CAPTIVE', path), [user._binding, edge._need._token]);
    }
  }
};

/** Ranks nodes by roughly how many faults they lead to. It is 0 exactly for those that lead to none. */
export const rankByFaults = (nodes: readonly Node[]): ((node: Node) => number) => {
  const faulty = new Set(nodes.filter((node) => node._faults.length));
  for (const node of faulty) for (const edge of node._users) faulty.add(edge._from);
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

/** The same for every node of one registration: in each scope, and for each key of an `anyKey`. */
const identityOf = ({ _binding: binding }: Node): unknown[] => {
  if (!binding) return [];
  const { _token: token, _make: make, _deps: deps } = binding._registration;
  return [make, deps, typeof token === 'object' && (token._base ?? token._members) ? 'keyed' : token];
};

/** Reports what is missing on the way from each start. */
export const findUnmet = (starts: readonly Node[], report: Report): void => {
  const names = new Map<Scope, Set<string>>();
  const hasNamesake = (scope: Scope | undefined, name: string): boolean =>
    !!scope &&
    (remember(names, scope, () => new Set(tokenNamesIn(scope))).has(name) || hasNamesake(scope.parent, name));
  const explainFault = ({ _code: code, _token: { name }, _scope: scope }: Fault, path: string[]): string => {
    if (code === 'INVALID') return sharedProduct(name);
    const hint = code === 'MISSING' && hasNamesake(scope, name) ? ` ${namesake(name)}` : '';
    return `${explain(code, path)}${hint} If a route or component provides it, describe that scope in verify's second argument.`;
  };

  const walk = depthFirst({
    _enter(node, trail) {
      for (const fault of node._faults) {
        const path = [...pathOf(node, trail), fault._token.name];
        report(fault._code, path, explainFault(fault, path), [...identityOf(node), fault._token]);
      }
    },
  });
  for (const start of starts) walk(start);
};
