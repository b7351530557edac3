import { explained } from '../../checks/explained.js';
import { ContainerError, type ErrorCode } from '../../core/errors.js';
import { provideSingleton } from '../../core/lifetimes.js';
import type { Binding } from '../../core/model.js';
import { ScopeNode } from '../../core/scope.js';
import type { Dependency, Registrations, Scope } from '../../core/types.js';
import { probeChild } from '../../graph/needs.js';
import { decorated } from '../../support/members.js';
import { remember } from '../../support/remember.js';
import { openingTasks } from '../../support/when-open.js';
import { visibleBindings } from '../services.js';
import { findCaptives, findCycles, findUnmet, type Report, rankByFaults } from './faults.js';
import { type Node, Nodes } from './nodes.js';

/** A wiring fault, as the `ContainerError` that resolving would throw. */
export interface Problem {
  code: ErrorCode;
  path: readonly string[];
  message: string;
}

/** A route or component scope. A `scopedRoute` component is one, and so is a bare list of registrations. */
export interface ScopeDescription {
  readonly provide?: Registrations;
  readonly tag?: unknown;
  /** What its components ask for themselves, such as `factory(Toast, Message)`. */
  readonly uses?: readonly Dependency[];
  readonly children?: readonly (ScopeDescription | Registrations)[];
}

/** Listed last, this keeps a scope from building eager services or telling a tracer that it opened. */
const dormant = {
  _install(scope: Scope): void {
    scope._hooks = { ...scope._hooks, _open: undefined };
  },
};

const asDescription = (given: ScopeDescription | Registrations): ScopeDescription =>
  !given || Array.isArray(given) || (typeof given === 'object' && '_install' in given)
    ? { provide: given as Registrations }
    : (given as ScopeDescription);

/** Collects problems, leaving out one whose code and identity were reported before. */
const collect = (problems: Problem[]): Report => {
  type Tree = Map<unknown, Tree>;
  const seen: Tree = new Map();
  return (code, path, explanation, identity) => {
    const leaf = [code, ...identity].reduce<Tree>((tree, key) => remember(tree, key, (): Tree => new Map()), seen);
    remember(leaf, collect, () => problems.push({ code, path, message: explained(code, path, explanation).message }));
  };
};

/**
 * Finds every missing, cyclic and captive dependency at once, and builds nothing. A service that is
 * built where it is asked for passes if one described scope, or one factory, can build it.
 * @example expect(verify(services, [ThreadRoute, dialogServices])).toEqual([]);
 */
export const verify = (
  registrations: Registrations,
  childScopes: readonly (ScopeDescription | Registrations)[] = [],
): Problem[] => {
  const problems: Problem[] = [];
  const nodes = new Nodes();
  /** Nodes that must be sound, and for each other registration the nodes of which one must be. */
  const required: Node[] = [];
  const choices = new Map<Binding, Set<Binding>>();

  const open = ({ provide, tag, uses = [], children = [] }: ScopeDescription, parent?: Scope): Scope | undefined => {
    let scope: Scope;
    try {
      scope = new ScopeNode([provide, dormant], tag, parent);
    } catch (error) {
      if (!(error instanceof ContainerError)) throw error;
      problems.push({ code: error.code, path: error.path, message: error.message });
      return undefined;
    }
    const eager = new Set(openingTasks(scope).map(([binding]) => binding));
    for (const binding of visibleBindings(scope)) {
      const outermost = decorated(scope, binding);
      const node = nodes._for(scope, outermost);
      if (node && (eager.has(binding) || node._binding?._registration._lifetime === provideSingleton))
        required.push(node);
      else remember(choices, binding, () => new Set<Binding>()).add(outermost);
    }
    required.push(nodes._add(scope, uses));
    for (const child of children) open(asDescription(child), scope);
    return scope;
  };

  const root = open({ provide: registrations, children: childScopes });
  if (!root) return problems;
  nodes._complete();

  const candidatesOf = (forms: Set<Binding>): Node[] =>
    [...forms].flatMap((form) => [...(nodes._byBinding.get(form)?.values() ?? [])]);
  for (const [binding, forms] of choices) {
    // No described scope has the tag of this `scopedTo`, so it is tried in an empty one that has.
    if (candidatesOf(forms).length) continue;
    const scope = probeChild(binding._scope, binding._registration._lifetime._tag);
    for (const form of forms) nodes._for(scope, form);
  }
  nodes._complete();

  const rank = rankByFaults(nodes._all);
  const best = [...choices.values()].flatMap(
    (forms) => candidatesOf(forms).sort((first, second) => rank(first) - rank(second))[0] ?? [],
  );
  const report = collect(problems);
  findUnmet([...required, ...best], report);
  findCycles(nodes._all, report);
  findCaptives(nodes._all, root, report);
  return problems;
};
