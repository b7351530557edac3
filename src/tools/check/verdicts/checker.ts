// Opens the app's scopes on the real engine, with stand-in tokens, and looks for faults as `verify` does.

import { ContainerError } from '../../../core/errors.js';
import { decorated, exactly, membersOf } from '../../../core/extend/registrations.js';
import { requestsIn } from '../../../core/extend/scopes.js';
import { singletonRule } from '../../../core/lifetimes.js';
import type { Binding } from '../../../core/model.js';
import { bindingsIn, remember } from '../../../core/table.js';
import type { Registrations, Scope, TokenLike } from '../../../core/types.js';
import { eagerIn } from '../../../features/modifiers/eager.js';
import { type Edge, isInner, type Node, Nodes } from '../../debug/nodes.js';
import { findFaults, type Obstacle, type Report } from '../../debug/verify/faults.js';
import { decoratedIn, openDormant } from '../../debug/verify/survey.js';
import { isExact, isImmediate, leadingTo, namesAlong, startOfPath } from '../../debug/verify/walk.js';
import type { Machine } from '../evaluate/machine.js';
import { scopeSeenBy } from '../evaluate/thread.js';
import { is, optionsOf, type ScopeValue, type Value } from '../evaluate/values.js';
import { type SitedRegistration, unreadEntry, unreadKey } from '../evaluate/wiring.js';
import { isDefinite } from '../models/container.js';
import { narrow } from '../place/pairs.js';
import { chainOf, type Place } from '../place/places.js';
import type { Site } from '../read/sources.js';
import type { Call } from './calls.js';
import type { Demand, Findings } from './findings.js';
import { neverLoaded } from './loading.js';
import type { Reason, Uncertainty } from './uncertainty.js';
import { escapeAbove } from './unknown-parents.js';

const siteOf = (binding: Binding | undefined): Site | undefined =>
  (binding?._registration as SitedRegistration | undefined)?._site;

const ownBindings = (scope: Scope): Binding[] =>
  bindingsIn(scope).flatMap(([, last]) => {
    const bindings: Binding[] = [];
    for (let each: Binding | undefined = last; each?._scope === scope; each = each._previous) bindings.push(each);
    return last._registration._role === 'decorator' ? [] : bindings;
  });

/** The decorator whose own dependency is a step of a cycle, if there is one. */
const decoratorInCycle = ({ _code: code, _edges: edges }: Obstacle): Site | undefined => {
  const isDecorators = ({ _from: from, _need: need }: Edge): boolean =>
    !isInner(need) && from._edges.some((each) => isInner(each._need));
  return code === 'CYCLE' ? siteOf(edges.findLast(isDecorators)?._from._binding) : undefined;
};

/**
 * The faults that one mistake causes, such as one forgotten registration, each with its explanation. They share one
 * report.
 */
type Mistake = Map<Node, [Obstacle, string]>;

/** Collects the scopes and the requests of an app, and then records which of them fail. */
export class Checker {
  readonly findings: Findings = { demands: [], failures: [], listedIn: new Map(), unreadLists: new Set() };
  readonly #machine: Machine;
  readonly #nodes = new Nodes();
  readonly #scopes = new Map<ScopeValue, Scope>();
  readonly #demandsAt = new Map<Node, Demand[]>();
  readonly #eager: Node[] = [];

  readonly #calls: readonly Call[];

  constructor(machine: Machine, calls: readonly Call[]) {
    this.#machine = machine;
    this.#calls = calls;
  }

  open(value: ScopeValue): Scope {
    return remember(this.#scopes, value, () => {
      const { wiring } = this.#machine;
      const parent = value.parent && this.open(value.parent);
      const unknownTag = !isDefinite(value.tag) && unreadEntry('its tag is computed at run time');
      const open = (provide: Registrations): Scope =>
        openDormant([unknownTag, provide], wiring.standInFor(value.tag), parent);
      try {
        return open(wiring.listOf(value.provide));
      } catch (error) {
        // The check lists both sides of a condition together, and the engine may refuse that pair. The list then counts
        // as unread.
        if (error instanceof ContainerError) return open(unreadEntry(error.message));
        throw error;
      }
    });
  }

  #addDemand(demand: Demand, node?: Node): void {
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
      const isOptional = !eager.has(binding) && node._slot?._registration._lifetime !== singletonRule;
      this.findings.listedIn.set(site.node, value);
      this.#addDemand({ site, via: [], place, isRequest: false, isConditional: false, isOptional }, node);
    }
    for (const entry of requestsIn(scope)) {
      const { _site: site, _isConditional: isConditional = false } = entry as unknown as SitedRegistration;
      this.findings.listedIn.set(site?.node, value);
      const demand = { site: site as Site, via: [], place, scope: value, isRequest: true, isConditional };
      this.#addDemand({ ...demand, isSync: entry._kind === 'onMount' }, this.#nodes._add(scope, entry._deps));
    }
  }

  addRequests(place: Place): void {
    const machine = this.#machine;
    for (const request of place.requests) {
      const { site, via, dependency, binding, isAsync, isConditional, isInTry } = request;
      const scope = request.scope ?? scopeSeenBy(binding, place);
      const asked = (place.assumed ?? []).reduce((value: Value, each) => narrow(machine, value, each), dependency?.[0]);
      const options = optionsOf(asked).filter((each) => each !== undefined);
      const demand: Demand = {
        site,
        via,
        place,
        scope,
        binding,
        isRequest: true,
        isSync: !isAsync,
        isConditional: isConditional || options.length > 1,
      };
      const deps = options.flatMap((each) => machine.wiring.dependencyOf(each) ?? []);
      if (isInTry) this.#addDemand({ ...demand, unchecked: 'it is inside a try block' });
      else if (!scope) {
        this.#addDemand(demand);
        this.findings.failures.push({ demand, code: 'NO_SCOPE', path: [], explanation: '', mistake: 'NO_SCOPE' });
      } else if (!dependency) this.#addDemand(demand);
      else if (deps.length < options.length || !deps.length) {
        const unread = options.find((each): each is Value & { reason: string } => is(each, 'unknown'));
        this.#addDemand({
          ...demand,
          unchecked: `its dependency is not known: ${unread?.reason ?? 'it is not a token'}`,
        });
      } else {
        for (const [index, each] of deps.entries())
          this.#addDemand(
            { ...demand, dependency: machine.signatures.of(options[index]) },
            this.#nodes._add(this.open(scope), [each]),
          );
      }
    }
  }

  #findObstacles(): [obstacle: Obstacle, explanation: string, identity: unknown[]][] {
    const found: [Obstacle, string, unknown[]][] = [];
    const report: Report = (_code, _path, explanation, identity, obstacle) =>
      found.push([obstacle, explanation, identity]);
    this.#nodes._complete();
    findFaults(this.#nodes._all, [...this.#demandsAt.keys()], this.#eager, report);
    return found;
  }

  findFailures(uncertainty: Uncertainty): void {
    const isConditional = (scope: Scope, token: TokenLike): boolean =>
      membersOf(scope, token).some((each) => (each._registration as SitedRegistration)._isConditional);
    const uncertain = new Map<Node, Reason>();
    const mistakes = new Map<string, Map<unknown, Mistake>>();
    for (const [obstacle, explanation, identity] of this.#findObstacles()) {
      const reason = uncertainty.reasonFor(obstacle, isConditional);
      if (reason) uncertain.set(obstacle._node, reason);
      else {
        const key = obstacle._code === 'CYCLE' ? identity.join() : obstacle._tokens[0];
        remember(
          remember(mistakes, obstacle._code, () => new Map()),
          key,
          () => new Map(),
        ).set(obstacle._node, [obstacle, explanation]);
      }
    }

    for (const [node, edge] of leadingTo([...uncertain.keys()], isExact)) {
      const reason = uncertain.get(edge ? edge._to : node) as Reason;
      uncertain.set(node, reason);
      for (const demand of this.#demandsAt.get(node) ?? []) {
        demand.unchecked = reason.text;
        if (demand.isRequest && reason.isUnreadScope) demand.hiddenBy = this.#unreadScopeAbove(demand);
      }
    }
    for (const byKey of mistakes.values()) {
      for (const mistake of byKey.values())
        this.#fail(
          mistake,
          leadingTo([...mistake.keys()], isExact),
          (demand, obstacle) =>
            !demand.isOptional || (uncertainty.isUnavoidable(obstacle) && !this.#isProvidedElsewhere(obstacle)),
        );
    }
    if (!uncertainty.hasUnreadCode) this.#findUnloaded(uncertainty, isConditional, mistakes.get('NOT_READY'));
  }

  /** Whether some scope has a missing token. A route's scope has `RouteParams`, though the app never registers it. */
  #isProvidedElsewhere({ _code: code, _tokens: [token] }: Obstacle): boolean {
    return (
      code === 'MISSING' && [...this.#scopes.values()].some((scope) => membersOf(scope, token as TokenLike).length)
    );
  }

  /** The nearest scope above a request whose list is unknown, or else the call at which its component escaped. */
  #unreadScopeAbove({ scope, place }: Demand): Site | undefined {
    const unread = chainOf(scope).find((each) => each.site && this.open(each)._table.has(unreadKey));
    return unread?.site ?? (place && escapeAbove(place));
  }

  /** Fails the synchronous requests for async services that nothing loads. Those in `reported` have a report already. */
  #findUnloaded(
    uncertainty: Uncertainty,
    isConditional: (scope: Scope, token: TokenLike) => boolean,
    reported?: Map<unknown, Mistake>,
  ): void {
    const mistakes = new Map<TokenLike, Mistake>();
    const obstacles = [...(reported?.values() ?? [])].flatMap((mistake) => [...mistake.values()]);
    const eagerlyNeeded = new Set(obstacles.flatMap(([{ _tokens: tokens }]) => tokens));
    for (const node of neverLoaded(this.#machine, this.#calls, this.#nodes._all)) {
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
      if (!eagerlyNeeded.has(token) && !uncertainty.reasonFor(obstacle, isConditional))
        remember(mistakes, token, (): Mistake => new Map()).set(node, [obstacle, explanation]);
    }
    for (const mistake of mistakes.values())
      this.#fail(
        mistake,
        leadingTo([...mistake.keys()], (edge) => isExact(edge) && isImmediate(edge)),
        (demand) => !!demand.isSync,
      );
  }

  /** Notes a failure for each demand that depends on a mistake, if `isAffected` accepts it. */
  #fail(
    mistake: Mistake,
    onward: Map<Node, Edge | undefined>,
    isAffected: (demand: Demand, by: Obstacle) => boolean,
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
      const [obstacle, explanation] = mistake.get(node) as [Obstacle, string];
      const { _code: code, _tokens: tokens, _tail: tail } = obstacle;
      const token = code === 'MISSING' ? tokens[0] : undefined;
      const shared = { code, path: [...path, ...tail], explanation, token, mistake };
      for (const demand of demands.filter((each) => isAffected(each, obstacle)))
        this.findings.failures.push({
          ...shared,
          demand,
          neededBy: siteOf(node._binding),
          cause: decoratorInCycle(obstacle),
        });
    }
  }
}
