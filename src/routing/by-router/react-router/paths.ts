// Reads and resolves React Router's paths.

import { type DataRouter, resolvePath, type To } from 'react-router';
import type { Visit } from '../model.js';
import type { RouteNode } from '../nodes.js';

/** The parameters that a path of React Router names. */
export const namesIn = (path = ''): string[] =>
  [...path.matchAll(/(?:^|\/):([\w-]+)|\*$/g)].map(([, name]) => name ?? '*');

// Gives `Navigate` the meaning of a link in its route. The router would resolve a URL against the page on screen, which is
// the wrong one for a visit that is still loading.

type Values = Record<string, string | undefined>;

/** A route's path with its parameters filled in. The router's `generatePath` would be more code for an app to ship. */
const fillPath = (path: string, params: Values): string =>
  path.replaceAll('?', '').replace(/\/(?::([\w-]+)|\*$)/g, (_, name = '*') => {
    const text = encodeURIComponent(params[name] ?? '');
    return text && `/${name === '*' ? text.replaceAll('%2F', '/') : text}`;
  });

/** Resolves a relative URL. Each leading `..` goes up one route that has a path. */
const resolveFrom = (node: RouteNode | undefined, url: string, params: Values): To => {
  const goesUp = /^\.\.([/?#]|$)/.test(url);
  if (!node || !goesUp) return resolvePath(url, fillPath(node?._path ?? '/', params));
  if (node._path === node._parent?._path) return resolveFrom(node._parent, url, params);
  // `../..` becomes `..`, and `../edit` becomes `./edit`.
  return resolveFrom(node._parent, url.slice(url.startsWith('../..') ? 3 : 1), params);
};

export const navigate = (router: DataRouter, url: string, replace: boolean, visit?: Visit): unknown => {
  let to: To = url;
  if (visit && /^[?#]/.test(url)) {
    const basename = (router.basename ?? '').replace(/\/$/, '');
    if (!visit._state._isShown) to = visit._pathname.slice(basename.length) + url;
  } else if (visit && !/^(\/|\w+:)/.test(url)) {
    to = resolveFrom(visit._node, url, visit._state.params as Values);
  }
  return router.navigate(to, { replace });
};
