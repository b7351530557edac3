// Counts the requests that were checked, and writes the summary at the end of a build.

import type * as t from '@oxc-project/types';
import { remember } from '../../../core/table.js';
import { hookNames } from '../models/bindings.js';
import type { Site } from '../read/sources.js';
import type { Call } from '../verdicts/calls.js';
import { type Demand, unplaced } from '../verdicts/findings.js';
import { describeSite } from './format.js';

export interface Tally {
  /** How many requests were checked wherever they are made. */
  checked: number;
  /** The others, each with its place and the reason. */
  unchecked: string[];
  /** The unknown values that keep some of those from being checked, each once. */
  causes: string[];
  /** The files that may hold requests but could not be read. */
  unread: string[];
}

/** One call in the source, with why it was not checked, if it was not. */
interface Counted {
  site: Site;
  reason?: string | undefined;
  cause?: Site | undefined;
}

const whyNotReached = (name: string): string => {
  if (hookNames.includes(name)) return unplaced;
  return name === 'get' || name === 'getAsync'
    ? 'the check cannot tell which scope it asks'
    : 'the check found no scope that lists it';
};

export const tallyOf = (
  calls: readonly Call[],
  demands: readonly Demand[],
  cutOff: string | undefined,
  root: string,
): Omit<Tally, 'unread'> => {
  const requests = new Map<t.Node, Counted>();
  const written = new Set<t.Node>(calls.map(({ node }) => node));
  for (const { site, isRequest, unchecked, hiddenBy, place, scope } of demands) {
    // `useScope` asks for nothing. A `get` whose dependency is a parameter is known only by being followed.
    const isGet = scope && (site.node as t.CallExpression).arguments?.length;
    if (!isRequest || !(written.has(site.node) || isGet)) continue;
    const request = remember(requests, site.node, (): Counted => ({ site }));
    request.reason ??= unchecked && place?.isGuess ? unplaced : unchecked;
    if (unchecked) request.cause ??= hiddenBy;
  }
  for (const site of calls)
    if (!requests.has(site.node)) requests.set(site.node, { site, reason: cutOff ?? whyNotReached(site.name) });

  const hidden = [...requests.values()].filter(({ reason }) => reason);
  const counts = new Map<string, number>();
  for (const name of hidden.flatMap(({ cause }) => (cause ? describeSite(cause, root) : [])))
    counts.set(name, (counts.get(name) ?? 0) + 1);
  return {
    checked: requests.size - hidden.length,
    unchecked: hidden.map(({ site, reason }) => `${describeSite(site, root)}: ${reason}`).sort(),
    causes: [...counts]
      .sort((one, other) => other[1] - one[1])
      .map(([name, count]) => `${name}: this hides ${requestCount(count)}`),
  };
};

const requestCount = (count: number): string => `${count} ${count === 1 ? 'request' : 'requests'}`;

/** The closing line. `howToList` names the option that lists what was not checked. Without it, the list is printed. */
export const summaryOf = ({ checked, unchecked, causes, unread }: Tally, howToList: string | undefined): string => {
  const notChecked = [...unchecked, ...unread.map((file) => `${file}: this module could not be read`)];
  const line = `Bough checked ${requestCount(checked)}, and could not check ${notChecked.length}.`;
  if (!notChecked.length) return line;
  return howToList ? `${line} ${howToList} lists them.` : [...notChecked, ...causes, line].join('\n');
};
