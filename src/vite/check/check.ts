// Opens the app's scopes on the real engine, with stand-ins, and has the diagnostics behind `verify` judge them.

import { ContainerError } from '../../core/errors.js';
import { placeSingleton } from '../../core/lifetimes.js';
import type { Binding } from '../../core/model.js';
import { remember } from '../../core/remember.js';
import { ScopeNode } from '../../core/scope.js';
import { bindingsIn } from '../../core/table.js';
import type { Scope, TokenLike } from '../../core/types.js';
import { type Edge, isInner, type Node, Nodes } from '../../debug/nodes.js';
import {
  findCaptives,
  findCycles,
  findUnloaded,
  findUnmet,
  type Obstacle,
  type Report,
} from '../../debug/verify/faults.js';
import { decoratedIn } from '../../debug/verify/survey.js';
import { isImmediate, namesAlong, startOfPath } from '../../debug/verify/walk.js';
import { eagerIn } from '../../features/modifiers/eager.js';
import { decorated, exactly, membersOf, roleOf } from '../../seams/members.js';
import { dormant } from '../../seams/opening.js';
import { outOfBudget } from '../evaluate/budget.js';
import type { Machine } from '../evaluate/machine.js';
import { is, optionsOf, type ScopeValue, type Value } from '../evaluate/values.js';
import { type Placed, unreadEntry, unreadKey } from '../evaluate/wiring.js';
import { isDefinite } from '../libraries/container.js';
import type { Place, Placement } from '../place/places.js';
import type { Site } from '../read/sources.js';
import { Doubt } from './doubt.js';
import type { Demand, Findings } from './findings.js';
import { neverLoaded } from './loading.js';

const siteOf = (binding: Binding | undefined): Site | undefined =>
  (binding?._registration as Placed | undefined)?._site;

const ownBindings = (scope: Scope): Binding[] =>
  bindingsIn(scope).flatMap(([, last]) => {
    const bindings: Binding[] = [];
    for (let each: Binding | undefined = last; each?._scope === scope; each = each._previous) bindings.push(each);
    return roleOf(last._registration) === 'decorator' ? [] : bindings;
  });

/** Every node that leads to one of the given ones, with its next step on the way. */
const leadingTo = (ends: Iterable<Node>, follows = (_: Edge): boolean => true): Map<Node, Edge | undefined> => {
  const onward = new Map<Node, Edge | undefined>([...ends].map((node) => [node, undefined]));
  for (const node of onward.keys())
    for (const edge of node._users)
      if (!edge._isLoose && follows(edge) && !onward.has(edge._from)) onward.set(edge._from, edge);
  return onward;
};

/** The decorator whose own dependency is a step of a cycle, if there is one. */
const closerOf = ({ _code: code, _edges: edges }: Obstacle): Site | undefined => {
  const isDecorators = ({ _from: from, _need: need }: Edge): boolean =>
    !isInner(need) && from._edges.some((each) => isInner(each._need));
  return code === 'CYCLE' ? siteOf(edges.findLast(isDecorators)?._from._binding) : undefined;
};

/** The obstacles of one omission, each with its explanation. */
type Omission = Map<Node, [Obstacle, string]>;

class Checker {
  readonly findings: Findings = { demands: [], failures: [], homes: new Map(), unreadLists: new Set() };
  readonly #machine: Machine;
  readonly #nodes = new Nodes();
  readonly #scopes = new Map<ScopeValue, Scope>();
  readonly #demandsAt = new Map<Node, Demand[]>();
  readonly #eager: Node[] = [];

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  open(value: ScopeValue): Scope {
    return remember(this.#scopes, value, () => {
      const { wiring } = this.#machine;
      const parent = value.parent && this.open(value.parent);
      const unknownTag = !isDefinite(value.tag) && unreadEntry('its tag is computed at run time');
      const open = (provide: Parameters<Scope['createScope']>[0]): Scope =>
        new ScopeNode([dormant, unknownTag, provide], wiring.standInFor(value.tag), parent);
      try {
        return open(wiring.listOf(value.provide));
      } catch (error) {
        // Alternatives that are listed together may be refused where neither would be alone.
        if (error instanceof ContainerError) return open(unreadEntry(error.message));
        throw error;
      }
    });
  }

  #expect(demand: Demand, node?: Node): void {
    this.findings.demands.push(demand);
    if (node) remember(this.#demandsAt, node, (): Demand[] => []).push(demand);
  }

  addScope(value: ScopeValue, place?: Place): void {
    const scope = this.open(value);
    const eager = new Set(eagerIn(scope));
    if (scope._table.has(unreadKey)) this.findings.unreadLists.add(value.site?.node);
    for (const binding of new Set([...ownBindings(scope), ...decoratedIn(scope)])) {
      const outermost = decorated(scope, binding);
      const site = siteOf(binding._scope === scope ? binding : outermost) ?? value.site;
      const node = eager.has(binding)
        ? this.#nodes._add(scope, [exactly(binding)])
        : this.#nodes._for(scope, outermost);
      if (!site || !node) continue;
      if (eager.has(binding)) this.#eager.push(node);
      const isOptional = !eager.has(binding) && node._slot?._registration._lifetime !== placeSingleton;
      this.findings.homes.set(site.node, value);
      this.#expect({ site, via: [], place, isHook: false, isConditional: false, isOptional }, node);
    }
  }

  addRequests(place: Place): void {
    for (const { site, via, dependency, isAsync, isConditional, isInTry } of place.requests) {
      const options = dependency ? optionsOf(dependency[0]).filter((each) => each !== undefined) : [];
      const demand: Demand = {
        site,
        via,
        place,
        isHook: true,
        isAtOnce: !isAsync,
        isConditional: isConditional || options.length > 1,
      };
      const deps = options.flatMap((each) => this.#machine.wiring.dependencyOf(each) ?? []);
      if (isInTry) this.#expect({ ...demand, unchecked: 'it stands in a try block' });
      else if (!place.scope) {
        this.#expect(demand);
        this.findings.failures.push({ demand, code: 'NO_SCOPE', path: [], explanation: '', omission: 'NO_SCOPE' });
      } else if (dependency && (deps.length < options.length || !deps.length)) {
        const unread = options.find((each): each is Value & { reason: string } => is(each, 'unknown'));
        this.#expect({ ...demand, unchecked: `its dependency is not known: ${unread?.reason ?? 'it is no token'}` });
      } else this.#expect(demand, this.#nodes._add(this.open(place.scope), deps));
    }
  }

  #findObstacles(): [obstacle: Obstacle, explanation: string, identity: unknown[]][] {
    const found: [Obstacle, string, unknown[]][] = [];
    const report: Report = (_code, _path, explanation, identity, obstacle) =>
      found.push([obstacle, explanation, identity]);
    this.#nodes._complete();
    findUnmet([...this.#demandsAt.keys()], report);
    findCycles(this.#nodes._all, report);
    findCaptives(this.#nodes._all, report);
    for (const node of this.#eager) findUnloaded(node._owner, node, report);
    return found;
  }

  judge(doubt: Doubt): void {
    const isConditional = (scope: Scope, token: TokenLike): boolean =>
      membersOf(scope, token).some((each) => (each._registration as Placed)._isConditional);
    const doubted = new Map<Node, string>();
    const omissions = new Map<string, Map<unknown, Omission>>();
    for (const [obstacle, explanation, identity] of this.#findObstacles()) {
      const reason = doubt.reasonFor(obstacle, isConditional);
      if (reason) doubted.set(obstacle._node, reason);
      else {
        const key = obstacle._code === 'CYCLE' ? identity.join() : obstacle._tokens[0];
        remember(
          remember(omissions, obstacle._code, () => new Map()),
          key,
          () => new Map(),
        ).set(obstacle._node, [obstacle, explanation]);
      }
    }

    for (const [node, edge] of leadingTo(doubted.keys())) {
      if (edge) doubted.set(node, doubted.get(edge._to) as string);
      for (const demand of this.#demandsAt.get(node) ?? []) demand.unchecked = doubted.get(node);
    }
    for (const byKey of omissions.values()) {
      for (const omission of byKey.values())
        this.#fail(
          omission,
          leadingTo(omission.keys()),
          (demand, obstacle) => !demand.isOptional || doubt.isHopeless(obstacle),
        );
    }
    if (!doubt.isBlind && !omissions.has('NOT_READY')) this.#judgeLoading(doubt, isConditional);
  }

  #judgeLoading(doubt: Doubt, isConditional: (scope: Scope, token: TokenLike) => boolean): void {
    const omissions = new Map<TokenLike, Omission>();
    for (const node of neverLoaded(this.#machine, this.#nodes._all)) {
      const token = (node._binding as Binding)._registration._token;
      const obstacle: Obstacle = {
        _code: 'NOT_READY',
        _node: node,
        _scope: node._owner,
        _tail: [],
        _tokens: [token],
        _edges: [],
      };
      const explanation = `${token.name} is async, and nothing in the build loads it. Use useAsyncService, or await getAsync first.`;
      if (!doubt.reasonFor(obstacle, isConditional))
        remember(omissions, token, (): Omission => new Map()).set(node, [obstacle, explanation]);
    }
    for (const omission of omissions.values())
      this.#fail(omission, leadingTo(omission.keys(), isImmediate), (demand) => !!demand.isAtOnce);
  }

  /** Notes a failure for each demand that leads to an omission and is hurt by it. */
  #fail(
    omission: Omission,
    onward: Map<Node, Edge | undefined>,
    isHurt: (demand: Demand, by: Obstacle) => boolean,
  ): void {
    for (const start of onward.keys()) {
      const demands = this.#demandsAt.get(start);
      if (!demands) continue;
      const path = startOfPath(start);
      let node = start;
      for (let edge = onward.get(node); edge; edge = onward.get(node)) {
        path.push(...namesAlong(edge));
        node = edge._to;
      }
      const [obstacle, explanation] = omission.get(node) as [Obstacle, string];
      const { _code: code, _tokens: tokens, _tail: tail } = obstacle;
      const token = code === 'MISSING' ? tokens[0] : undefined;
      const shared = { code, path: [...path, ...tail], explanation, token, omission };
      for (const demand of demands.filter((each) => isHurt(each, obstacle)))
        this.findings.failures.push({ ...shared, demand, culprit: siteOf(node._binding), cause: closerOf(obstacle) });
    }
  }
}

/** The places that some way reaches with no package on it. */
const plainPlaces = (places: readonly Place[]): Set<Place | undefined> => {
  const links = places.flatMap(({ sources }) => sources).filter(({ isByPackage }) => !isByPackage);
  const below = new Map<Place, Place[]>();
  for (const { from, to } of links) remember(below, from, (): Place[] => []).push(to);
  const reached = new Set([...below.keys()].filter(({ sources }) => !sources.length));
  for (const place of reached) for (const each of below.get(place) ?? []) reached.add(each);
  return reached;
};

export const check = (
  machine: Machine,
  { places, openings, isWhole }: Placement,
  hasUnreadModules: boolean,
): Findings => {
  const checker = new Checker(machine);
  for (const place of places) {
    checker.addRequests(place);
    if (place.opens) checker.addScope(place.opens, place);
  }
  for (const scope of machine.containers) checker.addScope(scope);
  const doubt = new Doubt(machine, hasUnreadModules || machine.budget.isSpent);
  checker.judge(doubt);

  const { findings } = checker;
  const opened = [...openings].map((each) => checker.open(each));
  const plain = plainPlaces(opened.length ? places : []);
  findings.failures = findings.failures.filter(({ demand, code, token }) => {
    const isMendable = ({ place } = demand): boolean =>
      !!place &&
      !plain.has(place) &&
      opened.some((scope) => (token ? doubt.mayProvide(scope, token) : code === 'NO_SCOPE'));
    if (demand.place?.isGuess) demand.unchecked = 'nothing that the check can read renders it';
    else if (isMendable()) demand.unchecked = 'a package may render it inside a scope that it was handed';
    else return true;
    return false;
  });
  if (!isWhole) for (const demand of findings.demands) demand.unchecked = machine.cutOff ?? outOfBudget;
  return findings;
};
