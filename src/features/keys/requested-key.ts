import { wrapper } from '../../core/extend/wrappers.js';
import type { Resolvable, Token } from '../../core/types.js';
import { keyless } from '../../dev/messages.js';
import type { Keyed } from './keys.js';

/** Nothing provides this, so asking for it reports that a service has no key. */
export const noKey = (CHECKED
  ? { name: 'requestedKey', _fallback: undefined, _refusal: keyless }
  : { name: 'requestedKey' }) as unknown as Token<never>;

/**
 * The key that the service being built was asked for with.
 * @example scoped(anyKey(Repo), HttpRepository, [requestedKey, Api])
 */
// biome-ignore lint/suspicious/noExplicitAny: a key can be anything, and has to fit any parameter
export const requestedKey: Resolvable<any> = /* @__PURE__ */ wrapper(['requestedKey'], (scope, ask, holder) => {
  const token = holder?._registration._token as Keyed | undefined;
  return typeof token === 'object' && token._base ? token._key : ask(scope, noKey);
});
