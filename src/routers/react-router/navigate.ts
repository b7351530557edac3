import { type DataRouter, generatePath, resolvePath, type To } from 'react-router';
import type { Visit } from '../model.js';
import type { RouteNode } from '../nodes.js';

/** Resolves a relative URL as a `<Link>` in the route would: each leading `..` goes up one route that has a path. */
const resolveFrom = (node: RouteNode | undefined, url: string, params: Record<string, string>): To => {
  if (!node || !/^\.\.(?![^/?#])/.test(url)) return resolvePath(url, generatePath(node?._path ?? '/', params));
  const hasPath = node._path !== node._parent?._path;
  return resolveFrom(
    node._parent,
    hasPath ? url.replace(/^\.\.(\/(?=\.\.))?/, (_, more) => (more ? '' : '.')) : url,
    params,
  );
};

/** The router resolves a URL against the page on screen, which is the wrong one for a visit that is still loading. */
export const navigate = (router: DataRouter, url: string, replace: boolean, visit?: Visit): unknown => {
  let to: To = url;
  if (visit && /^[?#]/.test(url)) {
    const basename = (router.basename ?? '').replace(/\/$/, '');
    if (!visit._state._isShown) to = visit._pathname.slice(basename.length) + url;
  } else if (visit && !/^(\/|\w+:)/.test(url)) {
    to = resolveFrom(visit._node, url, visit._state.params as Record<string, string>);
  }
  return router.navigate(to, { replace });
};
