// Opens the app's scopes on the real engine, with stand-ins, and has the diagnostics behind `verify` judge them.

import { ContainerError, type ErrorCode } from '../../core/errors.js';
import { placeSingleton } from '../../core/lifetimes.js';
import type { Binding } from '../../core/model.js';
import { remember } from '../../core/remember.js';
import { ScopeNode } from '../../core/scope.js';
import { bindingsIn } from '../../core/table.js';
import type { Scope, TokenLike } from '../../core/types.js';
import { type Edge, type Node, Nodes } from '../../debug/nodes.js';
import {
  findCaptives,
  findCycles,
  findUnloaded,
  findUnmet,
  type Obstacle,
  type Report,
} from '../../debug/verify/faults.js';
import { decoratedIn } from '../../debug/verify/survey.js';
import { namesAlong, startOfPath } from '../../debug/verify/walk.js';
import { eagerIn } from '../../features/modifiers/eager.js';
import { decorated, exactly, membersOf, roleOf } from '../../seams/members.js';
import { dormant } from '../../seams/opening.js';
import type { Machine } from '../evaluate/machine.js';
import { is, optionsOf, type ScopeValue, type Value } from '../evaluate/values.js';
import { type Placed, unreadEntry } from '../evaluate/wiring.js';
import { isDefinite } from '../libraries/container.js';
import type { Place } from '../place/place.js';
import type { Site } from '../read/sources.js';
import { Doubt } from './doubt.js';

/** Something that has to work in one place: a hook's request, or a service that a scope lists. */
export interface Demand {
  site: Site;
  via: Site[];
  /** None for a scope that the app opens by hand. */
  place: Place | undefined;
  isHook: boolean;
  isConditional: boolean;
  /** Set for a service that is built where it is asked for. Some other scope may be able to build it. */
  isOptional?: boolean;
  /** Why it could not be checked in full. */
  unchecked?: string | undefined;
}

/** One demand that fails. */
export interface Failure {
  demand: Demand;
  code: ErrorCode;
  path: string[];
  explanation: string;
  /** The token that is lacking, if that is the fault. */
  token?: TokenLike | undefined;
  /** The registration whose dependency is at fault, if it is not the request itself. */
  culprit?: Site | undefined;
  /** The same for all failures that one omission causes. */
  omission: unknown;
}

export interface Findings {
  demands: Demand[];
  failures: Failure[];
  /** The scopes that list each registration. */
  homes: Map<Site, ScopeValue>;
}

const siteOf = (binding: Binding | undefined): Site | undefined =>
  (binding?._registration as Placed | undefined)?._site;

const ownBindings = (scope: Scope): Binding[] =>
  bindingsIn(scope).flatMap(([, last]) => {
    const bindings: Binding[] = [];
    for (let each: Binding | undefined = last; each?._scope === scope; each = each._previous) bindings.push(each);
    return roleOf(last._registration) === 'decorator' ? [] : bindings;
  });

/** Every node that leads to one of the given ones, with its next step on the way. */
const leadingTo = (ends: Iterable<Node>): Map<Node, Edge | undefined> => {
  const onward = new Map<Node, Edge | undefined>([...ends].map((node) => [node, undefined]));
  for (const node of onward.keys())
    for (const edge of node._users) if (!edge._isLoose && !onward.has(edge._from)) onward.set(edge._from, edge);
  return onward;
};

class Checker {
  readonly findings: Findings = { demands: [], failures: [], homes: new Map() };
  readonly #machine: Machine;
  readonly #nodes = new Nodes();
  readonly #scopes = new Map<ScopeValue, Scope>();
  readonly #demandsAt = new Map<Node, Demand[]>();
  readonly #eager: Node[] = [];

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  #open(value: ScopeValue): Scope {
    return remember(this.#scopes, value, () => {
      const { wiring } = this.#machine;
      const parent = value.parent && this.#open(value.parent);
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
    const scope = this.#open(value);
    const eager = new Set(eagerIn(scope));
    for (const binding of new Set([...ownBindings(scope), ...decoratedIn(scope)])) {
      const outermost = decorated(scope, binding);
      const site = siteOf(binding._scope === scope ? binding : outermost) ?? value.site;
      const node = eager.has(binding)
        ? this.#nodes._add(scope, [exactly(binding)])
        : this.#nodes._for(scope, outermost);
      if (!site || !node) continue;
      if (eager.has(binding)) this.#eager.push(node);
      const isOptional = !eager.has(binding) && node._slot?._registration._lifetime !== placeSingleton;
      this.findings.homes.set(site, value);
      this.#expect({ site, via: [], place, isHook: false, isConditional: false, isOptional }, node);
    }
  }

  addRequests(place: Place): void {
    for (const { site, via, dependency, isConditional, isInTry } of place.requests) {
      const options = dependency ? optionsOf(dependency[0]).filter((each) => each !== undefined) : [];
      const demand: Demand = { site, via, place, isHook: true, isConditional: isConditional || options.length > 1 };
      const deps = options.flatMap((each) => this.#machine.wiring.dependencyOf(each) ?? []);
      if (isInTry) this.#expect({ ...demand, unchecked: 'it stands in a try block' });
      else if (!place.scope) {
        this.#expect(demand);
        this.findings.failures.push({ demand, code: 'NO_SCOPE', path: [], explanation: '', omission: 'NO_SCOPE' });
      } else if (dependency && (deps.length < options.length || !deps.length)) {
        const unread = options.find((each): each is Value & { reason: string } => is(each, 'unknown'));
        this.#expect({ ...demand, unchecked: `its dependency is not known: ${unread?.reason ?? 'it is no token'}` });
      } else this.#expect(demand, this.#nodes._add(this.#open(place.scope), deps));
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
    const omissions = new Map<string, Map<unknown, Map<Node, [Obstacle, string]>>>();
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
    for (const omission of [...omissions.values()].flatMap((byKey) => [...byKey.values()])) {
      const onward = leadingTo(omission.keys());
      for (const start of onward.keys()) {
        const demands = this.#demandsAt.get(start);
        if (!demands) continue;
        const path = startOfPath(start);
        let node = start;
        for (let edge = onward.get(node); edge; edge = onward.get((node = edge._to))) path.push(...namesAlong(edge));
        const [obstacle, explanation] = omission.get(node) as [Obstacle, string];
        const { _code: code, _tokens: tokens, _tail: tail } = obstacle;
        for (const demand of demands.filter(({ isOptional }) => !isOptional || doubt.isHopeless(obstacle))) {
          const token = code === 'MISSING' ? tokens[0] : undefined;
          this.findings.failures.push({
            demand,
            code,
            path: [...path, ...tail],
            explanation,
            token,
            culprit: siteOf(node._binding),
            omission,
          });
        }
      }
    }
  }
}

export const check = (machine: Machine, places: readonly Place[], hasUnreadModules: boolean): Findings => {
  const checker = new Checker(machine);
  for (const place of places) {
    checker.addRequests(place);
    if (place.opens) checker.addScope(place.opens, place);
  }
  for (const scope of machine.containers) checker.addScope(scope);
  checker.judge(new Doubt(machine, hasUnreadModules));
  return checker.findings;
};
