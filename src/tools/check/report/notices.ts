// The reports that are about the app as a whole, not about one request that fails.

import type { SitedRegistration, Wiring } from '../evaluate/wiring.js';
import type { FrameworkRouter } from '../models/router-frameworks.js';
import type { Call } from '../verdicts/calls.js';
import type { Findings } from '../verdicts/findings.js';
import { describeSite, isIgnored, type Report, reportAt } from './format.js';
import type { Tally } from './summary.js';

/** Reports each route module whose `provide` export is given to no scope, since framework mode does not read it. */
export const ignoredListReports = (
  router: FrameworkRouter | undefined,
  { listedIn, unreadLists }: Findings,
  wiring: Wiring,
  root: string,
): Report[] =>
  [...(router?.ignoredLists ?? [])].flatMap(([source, provide]) => {
    const sites = wiring.listOf(provide).flatMap((entry) => (entry as SitedRegistration)._site ?? []);
    const statement = source.program.body.find(
      ({ type, start, end }) =>
        type === 'ExportNamedDeclaration' && /^export[^=(]*\bprovide\b/.test(source.code.slice(start, end)),
    );
    const site = { source, node: statement ?? source.program };
    if (!sites.length || sites.some(({ node }) => listedIn.has(node)) || isIgnored(site)) return [];
    const lines = [
      'INVALID: provide',
      describeSite(site, root),
      `React Router's framework mode ignores the export \`provide\`, so this route gets no scope.`,
      'Give the list to scopedRoute, from bough-di/react-router: export default scopedRoute(Page, list).',
    ];
    // A scope whose list is not known may be given this one.
    return reportAt(site, lines, !unreadLists.size);
  });

/** Warns if an app has requests and none of them was checked, because a passing build would then prove nothing. */
export const nothingCheckedReports = (
  { checked, unchecked }: Pick<Tally, 'checked' | 'unchecked'>,
  [first]: readonly Call[],
  root: string,
): Report[] => {
  if (checked || !first || isIgnored(first)) return [];
  const lines = [
    "Bough could check none of this app's requests, so a missing service will not fail the build.",
    unchecked.find((line) => line.startsWith(describeSite(first, root))) as string,
    'See "What it does not check" in bough-di/docs/build-check.md.',
  ];
  return [reportAt(first, lines, false)];
};
