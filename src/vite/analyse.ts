// The steps of the check, from sources that have been read to reports.

import type * as t from '@babel/types';
import { check, type Demand } from './check/check.js';
import { Machine } from './evaluate/machine.js';
import { getMember } from './evaluate/members.js';
import { exportsOf, load, valueIn } from './evaluate/modules.js';
import { is, type Value } from './evaluate/values.js';
import { hookNames } from './libraries/bindings.js';
import { placeComponents, placeLimit } from './place/place.js';
import type { Site, Source, Sources } from './read/sources.js';
import { describeSite, type Report, reportsOf } from './report.js';

export interface Analysis {
  reports: Report[];
  /** How many calls of the hooks were checked wherever they render. */
  checked: number;
  /** The others, each with its place and the reason. */
  unchecked: string[];
}

/** Every call of a hook that is written in the app, whether or not anything was seen to render it. */
const hookSites = (machine: Machine): Site[] =>
  [...machine.modules].flatMap(([source, { variables }]) => {
    const calleeOf = (node: t.Node): Value => {
      if (node.type === 'MemberExpression') {
        const object = calleeOf(node.object);
        return is(object, 'namespace') ? getMember(machine, object, (node.property as t.Identifier).name) : undefined;
      }
      const variable = node.type === 'Identifier' ? variables.get(node.name) : undefined;
      return variable && valueIn(variable);
    };
    return source.calls.flatMap((node) => {
      const callee = calleeOf(node.callee);
      return is(callee, 'native') && hookNames.includes(callee.name) ? { source, node } : [];
    });
  });

const coverageOf = (machine: Machine, demands: readonly Demand[], root: string): Omit<Analysis, 'reports'> => {
  const reasons = new Map<t.Node, string | undefined>();
  for (const { site, isHook, unchecked } of demands)
    if (isHook) reasons.set(site.node, reasons.get(site.node) ?? unchecked);
  const sites = hookSites(machine);
  const unchecked = sites.flatMap((site) => {
    const reason = reasons.has(site.node) ? reasons.get(site.node) : 'nothing that the check can read renders it';
    return reason ? `${describeSite(site, root)}: ${reason}` : [];
  });
  return { checked: sites.length - unchecked.length, unchecked: unchecked.sort() };
};

/** `entries` are the ids of the modules that run first. Whatever they export may be used in any way. */
export const analyse = (sources: Sources, entries: readonly string[], root: string): Analysis => {
  const machine = new Machine();
  const first = entries.flatMap((id) => sources.byId.get(id) ?? []);
  const inOrder = (some: Source[]): Source[] => some.toSorted((one, other) => (one.id < other.id ? -1 : 1));
  for (const source of [...first, ...inOrder(sources.unimported), ...inOrder(sources.all)]) load(machine, source);
  for (const source of first) machine.escape(exportsOf(machine, source));

  const places = placeComponents(machine);
  const findings = check(machine, places, sources.unread.size > 0);
  if (places.length > placeLimit)
    for (const demand of findings.demands)
      demand.unchecked = 'the app has too many chains of scopes to follow them all';
  const { checked, unchecked } = coverageOf(machine, findings.demands, root);
  return { reports: reportsOf(findings, machine.wiring, root), checked, unchecked };
};

export const textOf = ({ message, frame }: Report): string => `${message}\n\n${frame}`;

/** The closing line. */
export const summaryOf = ({ checked, unchecked }: Analysis, isVerbose: boolean): string => {
  const line = `Bough checked ${checked} ${checked === 1 ? 'request' : 'requests'}, and could not check ${unchecked.length}.`;
  if (!unchecked.length) return line;
  return isVerbose ? [...unchecked, line].join('\n') : `${line} bough({ verbose: true }) lists them.`;
};
