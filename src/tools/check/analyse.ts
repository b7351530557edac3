// Runs the steps of the build check, from parsed modules to reports. docs/architecture.md describes each step.

import { Budget } from './evaluate/budget.js';
import { call } from './evaluate/calls.js';
import { evaluate } from './evaluate/expressions.js';
import { markEscaped, tryToFollow } from './evaluate/give-up.js';
import { Machine } from './evaluate/machine.js';
import { exportsOf, load } from './evaluate/modules.js';
import { threadFor } from './evaluate/thread.js';
import { requestNames } from './models/bindings.js';
import { librariesWith, routers } from './models/index.js';
import { frameworkRouterOf, importsRemovedCode } from './models/router-frameworks.js';
import { placeComponents } from './place/place.js';
import { type Host, isSource, type Source, type Sources } from './read/sources.js';
import { fileOf, type Report } from './report/format.js';
import { ignoredListReports, nothingCheckedReports } from './report/notices.js';
import { reportsOf } from './report/report.js';
import { type Tally, tallyOf } from './report/summary.js';
import { callsOf } from './verdicts/calls.js';
import { check } from './verdicts/check.js';
import { assumeRootScope } from './verdicts/root-scope.js';

export interface Analysis extends Tally {
  reports: Report[];
  /** How many requests, services and lists could not be checked. */
  uncheckedCount: number;
  /** The ids of the modules that open a scope as they load. */
  modulesOpeningScopes: Set<string>;
}

/** The order in which modules are followed: those that nothing imports first, and the same in every run. */
const inOrder = (all: readonly Source[]): Source[] => {
  const imported = new Set(all.flatMap(({ targets }) => [...targets.values()].filter(isSource)));
  const sorted = all.toSorted((one, other) => (one.id < other.id ? -1 : 1));
  return [...sorted.filter((each) => !imported.has(each)), ...sorted];
};

/** Marks an entry's exports as escaped, because code outside the build may use them in any way. */
const markExported = (machine: Machine, entry: Source): void => {
  tryToFollow(machine, threadFor(undefined), undefined, () => {
    markEscaped(machine, exportsOf(machine, entry), 'exported');
    return undefined;
  });
};

/** Checks an app whose modules have been read. `entries` are the modules that run first. */
export const analyse = ({ all, unread }: Sources, entries: readonly Source[], host: Host): Analysis => {
  const { root } = host;
  const budget = new Budget(all.reduce((sum, { code }) => sum + code.length, 0));
  const machine = new Machine({ evaluate, call, exportsOf }, librariesWith(host), routers, budget);
  for (const source of [...entries, ...inOrder(all)]) load(machine, source);
  for (const source of entries) markExported(machine, source);
  const frameworkRouter = host.framework && frameworkRouterOf(machine, host.framework);
  const placement = placeComponents(machine, frameworkRouter);

  const calls = callsOf(machine, requestNames);
  assumeRootScope(machine, placement, calls);
  const isServer = host.constants['import.meta.env.SSR'] === true;
  const hasUnreadModules = unread.length > 0 || (!!host.framework && importsRemovedCode(all));
  const findings = check(machine, placement, { calls, hasUnreadModules, isServer });
  const tally = tallyOf(calls, findings.demands, machine.cutOff, root);
  const services = new Set(
    findings.demands.flatMap((each) => (each.unchecked && !each.isRequest ? each.site.node : [])),
  );
  // A framework's server build may contain only the root route, so only its client build warns that nothing was
  // checked.
  const isWholeApp = !host.isLibrary && !(host.framework && isServer);
  return {
    reports: [
      ...ignoredListReports(frameworkRouter, findings, machine.wiring, root),
      ...reportsOf(findings, machine.wiring, root),
      ...(isWholeApp ? nothingCheckedReports(tally, calls, root) : []),
    ],
    ...tally,
    unread: unread.map((id) => fileOf(id, root)),
    uncheckedCount: tally.unchecked.length + unread.length + services.size + findings.unreadLists.size,
    modulesOpeningScopes: new Set([...machine.modulesOpeningScopes].map(({ id }) => id)),
  };
};
