// Writes one report for each mistake: what is missing, where it renders, and where it is registered.

import { remember } from '../../../core/table.js';
import type { TokenLike } from '../../../core/types.js';
import { is } from '../evaluate/values.js';
import type { Wiring } from '../evaluate/wiring.js';
import { unnamedTokens } from '../models/container.js';

import type { Site } from '../read/sources.js';
import type { Findings } from '../verdicts/findings.js';
import { type Verdict, withSeverity } from '../verdicts/severity.js';
import { describeSite, fileAndLineOf, isIgnored, type Report, reportAt } from './format.js';

const whereItRenders = ({ code, demand, trail, token, path, explanation }: Verdict): string[] => {
  const names = trail().flatMap(({ component }) =>
    is(component, 'closure') || is(component, 'class') ? (component.name ?? '(anonymous)') : [],
  );
  // A request outside any component asks a scope that the app or its router has opened.
  if (demand.isRequest && !demand.place?.sources.length && demand.scope?.site) {
    const kind = demand.scope.tag === 'route' ? "a route's scope" : demand.scope.parent ? 'a scope' : 'a container';
    return [token ? `It asks ${kind} that does not provide ${path.length > 1 ? token.name : 'it'}.` : explanation];
  }
  const subject = demand.isRequest ? (names.pop() ?? 'It') : 'Its scope';
  const chain = names.length > 12 ? [...names.slice(0, 4), '…', ...names.slice(-7)] : names;
  const where = `${subject} ${demand.isRequest ? 'renders' : 'opens'} ${chain.length ? `in ${chain.join(' > ')}` : 'at the top'}`;
  const provider = demand.place?.provider?.binding;
  if (demand.binding && provider && provider !== demand.binding && (token || code === 'NO_SCOPE')) {
    return [
      `${where}, inside a scope from bough-di/${provider}, which the hooks of bough-di/${demand.binding} cannot see.`,
      `Import this hook from bough-di/${provider}.`,
    ];
  }
  if (code === 'NO_SCOPE' && !path.length) return [`${where}, outside any <ServiceScope> or <ServiceProvider>.`];
  if (!token) return [...(demand.place ? [`${where}.`] : []), explanation];
  return [`${where}, where no scope provides ${path.length > 1 ? token.name : 'it'}.`];
};

/** One report for each mistake, errors first. */
export const reportsOf = (findings: Findings, wiring: Wiring, root: string): Report[] => {
  const lineAt = (site: Site): string => fileAndLineOf(site, root);

  /** Where another token of the same name is registered. */
  const sameNamedTokenOf = (token: TokenLike): Site | undefined =>
    unnamedTokens.has(token)
      ? undefined
      : [...wiring.registered].find(([each]) => (each as TokenLike).name === token.name)?.[1][0]?._site;

  const whyUnregistered = (token: TokenLike): string => {
    const ruledOut = wiring.ruledOut.get(token)?.[0]?._site;
    if (ruledOut) return `It is registered at ${lineAt(ruledOut)}, under a condition that this build rules out.`;
    const namesake = sameNamedTokenOf(token);
    if (namesake) {
      return `Another token named ${token.name} is registered at ${lineAt(namesake)}. Tokens are compared by identity: look for a second copy of its module or package.`;
    }
    return wiring.providers.get(token) ?? 'It is not registered anywhere.';
  };

  const whereItIsRegistered = ({ token, neededBy }: Verdict): string[] => {
    if (!token) return [];
    const sites = [
      ...new Map(wiring.registered.get(token)?.map(({ _site: site }) => [site?.node, site as Site])).values(),
    ];
    const needed = neededBy ? [`It is needed by the registration at ${lineAt(neededBy)}.`] : [];
    const describeListing = (site: Site): string => {
      const scope = findings.listedIn.get(site.node);
      if (!scope && wiring.unopened.has(site.node))
        return `It is registered at ${lineAt(site)}, in a route's list. Only a router from scopedRouter() opens that.`;
      if (!scope) return `It is registered at ${lineAt(site)}, in a list that is not passed to any scope.`;
      return `It is registered for ${scope.tag === 'route' ? 'a route' : 'another scope'}, at ${lineAt(site)}.`;
    };
    return [...needed, ...(sites.length ? sites.slice(0, 3).map(describeListing) : [whyUnregistered(token)])];
  };

  const mistakes = new Map<unknown, Verdict[]>();
  const verdicts = withSeverity(findings);
  // A service that nothing asks for may fail only because the factory that would give it arguments is missing. So it is
  // reported only when there is no other error.
  const hasErrors = verdicts.some(({ isError, demand }) => isError && !demand.isOptional && !isIgnored(demand.site));
  for (const verdict of verdicts.filter(({ demand }) => !hasErrors || !demand.isOptional))
    remember(mistakes, verdict.mistake, (): Verdict[] => []).push(verdict);
  return [...mistakes.values()]
    .flatMap((all) => {
      const ignored = new Set(
        all.filter(({ demand, neededBy, cause }) => [demand.site, neededBy, cause, ...demand.via].some(isIgnored)),
      );
      // `// bough-ignore` on a request also silences the registrations that its report would have named.
      const covered = new Set([...ignored].map(({ neededBy }) => neededBy?.node));
      const rank = ({ isError, demand, path }: Verdict): number =>
        (isError ? 0 : 2e6) + (demand.isRequest ? 0 : 1e6) + path.length;
      const [main, ...others] = all
        .filter((each) => !ignored.has(each) && (each.demand.isRequest || !covered.has(each.neededBy?.node)))
        .sort((one, other) => rank(one) - rank(other));
      if (!main) return [];
      const pointedAt = main.cause ?? main.demand.site;
      const also = [
        ...new Set(
          [main, ...others]
            .filter(({ demand }) => demand.isRequest && demand.site.node !== pointedAt.node)
            .map(({ demand }) => lineAt(demand.site)),
        ),
      ];
      const lines = [
        [main.code, main.path.join(' > ')].filter(Boolean).join(': '),
        describeSite(pointedAt, root),
        ...whereItRenders(main),
        ...whereItIsRegistered(main),
        ...(main.isError
          ? []
          : ['It works elsewhere, and here it renders only under a condition, so this is a warning.']),
        ...(also.length
          ? [`It also affects ${also.slice(0, 3).join(', ')}${also.length > 3 ? ` and ${also.length - 3} more` : ''}.`]
          : []),
      ];
      return reportAt(pointedAt, lines, main.isError);
    })
    .sort(
      (one, other) =>
        Number(other.isError) - Number(one.isError) || one.file.localeCompare(other.file) || one.line - other.line,
    );
};
