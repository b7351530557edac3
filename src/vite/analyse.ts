// The steps of the check, from sources that have been read to reports.

import type * as t from '@babel/types';
import { argumentOf, type Call, callsOf } from './check/calls.js';
import { check } from './check/check.js';
import type { Demand } from './check/findings.js';
import { Budget } from './evaluate/budget.js';
import { attempt, letGo } from './evaluate/give-up.js';
import { Machine, threadFor } from './evaluate/machine.js';
import { exportsOf, load } from './evaluate/modules.js';
import { hookNames } from './libraries/bindings.js';
import { librariesWith } from './libraries/index.js';
import { placeComponents } from './place/place.js';
import type { Place } from './place/places.js';
import { type Host, isSource, type Source, type Sources } from './read/sources.js';
import { describeSite, fileOf, type Report, reportsOf } from './report.js';

export interface Analysis {
  reports: Report[];
  /** How many calls of the hooks were checked wherever they render. */
  checked: number;
  /** The others, each with its place and the reason. */
  unchecked: string[];
  /** The files that may hold requests but could not be read. */
  unread: string[];
  /** How many requests, services and lists could not be checked. */
  blindSpots: number;
  /** The ids of the modules that open a scope as they load. */
  starters: Set<string>;
}

const unplaced = 'nothing that the check can read renders it';

/** Wherever a request that was not placed is made, if it is at all, the app's one root scope is above it. */
const guessPlaces = (machine: Machine, calls: readonly Call[], places: readonly Place[]): Place[] => {
  const { elsewhere, cutOff } = machine;
  const placed = new Set(places.flatMap(({ requests }) => requests.map(({ site }) => site.node)));
  const guess = (site: Call): Place => {
    const request = { site, via: [], isAsync: true, isConditional: false, isInTry: false };
    const requests = [{ ...request, dependency: [argumentOf(machine, site, 0)] as [never] }];
    return { component: undefined, scope: elsewhere, requests, sources: [], isGuess: true };
  };
  return elsewhere.parent && !cutOff ? calls.filter(({ node }) => !placed.has(node)).map(guess) : [];
};

const uncheckedOf = (calls: readonly Call[], demands: readonly Demand[], fallback: string, root: string): string[] => {
  const reasons = new Map<t.Node, string | undefined>();
  for (const { site, isHook, unchecked, place } of demands)
    if (isHook) reasons.set(site.node, reasons.get(site.node) ?? (unchecked && place?.isGuess ? unplaced : unchecked));
  return calls
    .flatMap((site) => {
      const reason = reasons.has(site.node) ? reasons.get(site.node) : fallback;
      return reason ? `${describeSite(site, root)}: ${reason}` : [];
    })
    .sort();
};

/** The order in which modules are followed: those that nothing imports first, and the same in every run. */
const inOrder = (all: readonly Source[]): Source[] => {
  const imported = new Set(all.flatMap(({ targets }) => [...targets.values()].filter(isSource)));
  const sorted = all.toSorted((one, other) => (one.id < other.id ? -1 : 1));
  return [...sorted.filter((each) => !imported.has(each)), ...sorted];
};

/** `entries` are the modules that run first. Whatever they export may be used in any way. */
export const analyse = ({ all, unread }: Sources, entries: readonly Source[], { root, constants }: Host): Analysis => {
  const budget = new Budget(all.reduce((sum, { code }) => sum + code.length, 0));
  const machine = new Machine(librariesWith(constants), budget);
  for (const source of [...entries, ...inOrder(all)]) load(machine, source);
  for (const source of entries)
    attempt(
      machine,
      threadFor(undefined),
      undefined,
      () => void letGo(machine, exportsOf(machine, source), 'exported'),
    );
  const placement = placeComponents(machine);

  const calls = callsOf(machine, hookNames);
  placement.places.push(...guessPlaces(machine, calls, placement.places));
  const findings = check(machine, placement, unread.length > 0);
  const unchecked = uncheckedOf(calls, findings.demands, machine.cutOff ?? unplaced, root);
  const services = new Set(findings.demands.flatMap((each) => (each.unchecked && !each.isHook ? each.site.node : [])));
  return {
    reports: reportsOf(findings, machine.wiring, root),
    checked: calls.length - unchecked.length,
    unchecked,
    unread: unread.map((id) => fileOf(id, root)),
    blindSpots: unchecked.length + unread.length + services.size + findings.unreadLists.size,
    starters: new Set([...machine.starters].map(({ id }) => id)),
  };
};

export const textOf = ({ message, frame }: Report): string => `${message}\n\n${frame}`;

/** The closing line. */
export const summaryOf = ({ checked, unchecked, unread }: Analysis, isVerbose: boolean): string => {
  const notChecked = [...unchecked, ...unread.map((file) => `${file}: this module could not be read`)];
  const line = `Bough checked ${checked} ${checked === 1 ? 'request' : 'requests'}, and could not check ${notChecked.length}.`;
  if (!notChecked.length) return line;
  return isVerbose ? [...notChecked, line].join('\n') : `${line} bough({ verbose: true }) lists them.`;
};
