// A `dataStrategy` is told when each load begins and ends, and so can claim the visits that it needs.

import type { DataStrategyFunction, DataStrategyMatch, DataStrategyResult } from 'react-router';
import { refuseRouter } from '../../checks/versions.js';
import { fetchLists } from '../nodes.js';
import type { Routing } from './elements.js';
import { targetOf } from './routes.js';

const isRedirect = ({ result }: DataStrategyResult): boolean =>
  result instanceof Response && [301, 302, 303, 307, 308].includes(result.status);

/** What the router does when it is given no `dataStrategy`. */
const loadInParallel: DataStrategyFunction = ({ matches, runClientMiddleware }) =>
  runClientMiddleware(async () => {
    const wanted = matches.filter((match) => match.shouldCallHandler());
    return Object.fromEntries(await Promise.all(wanted.map(async (match) => [match.route.id, await match.resolve()])));
  });

/** The route whose boundary takes the place of a failed part of the page. */
const failedIn = (matches: DataStrategyMatch[], results: Record<string, DataStrategyResult>): string | undefined => {
  const failed = matches.findIndex(({ route }) => results[route.id]?.type === 'error');
  return matches.findLast(({ route }, index) => index <= failed && (route.errorElement || !index))?.route.id;
};

export const strategyFor =
  (routing: Routing, strategy = loadInParallel): DataStrategyFunction =>
  async (args) => {
    const { request, params, matches } = args;
    if (CHECKED && !matches[0]?.shouldCallHandler) refuseRouter('bough-di/react-router', 'React Router 7.10');
    const keyOf = (id: string | undefined): string => routing._keyOf(routing._nodes.get(id ?? ''), params);
    const lastId = matches.at(-1)?.route.id as string;
    // The lists are fetched while the guards above them run. The loader meets a failure again.
    fetchLists(routing._nodes.get(lastId))?.catch(() => {});
    const release = routing._claim(keyOf(lastId), true);
    // The load that takes this one's place begins some microtasks from now, and may want the same scopes.
    const handOver = (): unknown => setTimeout(release);
    request.signal.addEventListener('abort', handOver);

    const isPageLoad = !args.fetcherKey && request.method === 'GET';
    // A new scope always has a run of its loaders, whatever `shouldRevalidate` says. A first page may have a server's data.
    const mustLoad = (match: DataStrategyMatch): DataStrategyMatch => {
      const node = routing._nodes.get(match.route.id);
      const isNew = (): boolean =>
        !!match.route.loader &&
        !request.signal.aborted &&
        (!!fetchLists(node)?.catch(() => {}) || !routing._open(node, targetOf(args), true)._isShown);
      return { ...match, shouldCallHandler: (usual) => match.shouldCallHandler(usual) || isNew() };
    };
    try {
      const results = await strategy(isPageLoad && routing._leave ? { ...args, matches: matches.map(mustLoad) } : args);
      if (isPageLoad && !request.signal.aborted && !Object.values(results).some(isRedirect)) {
        const failedId = failedIn(matches, results);
        routing._arrive(keyOf(lastId), failedId && keyOf(failedId));
        release();
      }
      return results;
    } finally {
      handOver();
    }
  };
