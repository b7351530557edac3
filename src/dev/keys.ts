// The checked build's warning about a hook whose key is a new object at every render.

import { isWrapper } from '../core/extend/wrappers.js';
import { nameOf } from '../core/token.js';
import type { Token } from '../core/types.js';
import { looksOf, warnOnce } from './warnings.js';

/** The keyed tokens in a dependency, also inside wrappers. */
const keyedIn = (dependency: unknown): Token<unknown>[] => {
  if (isWrapper(dependency)) return dependency._parts.flatMap(keyedIn);
  return typeof dependency === 'object' && (dependency as Token<unknown> | null)?._base
    ? [dependency as Token<unknown>]
    : [];
};

/** Warns if a hook's dependency has changed only because its key is a new object that looks like the last. */
export const checkKeyChange = (before: unknown, now: unknown): void => {
  const earlier = keyedIn(before);
  for (const [position, token] of keyedIn(now).entries()) {
    const old = earlier[position];
    const looks = looksOf(token._key);
    if (old === token || old?._base !== token._base || looks === undefined || looks !== looksOf(old?._key)) continue;
    warnOnce(
      token._base as object,
      `The key in useService or useAsyncService(keyed(${nameOf(token._base)}, ${looks})) is a new object at every render, so ` +
        'every render asks for another service. Use a string, a number or an array of those, or create the object once.',
    );
  }
};
