// The children of a `ServiceScope` stay mounted when its list changes, with one exception. Preact renders the
// components that a `Suspense` hides once more, even if they are being replaced. They would throw if the new scope
// lacks their tokens, so in that case the children are remounted.

import type { VNode } from 'preact';
import { entriesIn } from '../../core/extend/registrations.js';
import type { Registrations } from '../../core/types.js';
import type { Element } from '../internals.js';
import type { HookState } from '../model.js';

const hidesTree = (element: Element | null | undefined): unknown =>
  element?.__c?.state?.__a || (element?.__k as Element[] | undefined)?.some(hidesTree);

/**
 * Gives a provider element the key of the previous one, or a new key if a hidden component might ask for a token that
 * was removed.
 */
export const keyProvider = (state: HookState, provider: VNode): void => {
  const owner = state._owner;
  const [before, last] = owner._last ?? [state, provider];
  const mustRemount =
    before !== state &&
    entriesIn(before._purpose as Registrations).some(({ _token: token }) => token && !state._scope?.has(token)) &&
    hidesTree(last as Element);
  provider.key = mustRemount ? state : last.key;
  owner._last = [state, provider];
};
