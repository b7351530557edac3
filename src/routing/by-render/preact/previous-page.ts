// preact-iso keeps the previous route on screen while the next one loads, but only if that has another component.
// A `scopedRoute` remounts its page when a parameter changes, so it has to keep the previous page itself.

import { type ComponentChildren, h, type VNode } from 'preact';
import type { Element, Instance } from '../../../preact/internals.js';
import type { PreactMatch, VisitInstance } from './visit.js';

interface SlotProps {
  /** For the previous page: the element of the visit that takes its place. */
  _next?: Element;
  children?: ComponentChildren;
}

/** Renders a page. The previous page's slot comes second, so it knows whether the next page has just suspended. */
function Slot(this: { _page: ComponentChildren }, { _next: next, children }: SlotProps): ComponentChildren {
  if (!next || !(next.__c as VisitInstance)._state._waits) this._page = children;
  return this._page;
}

/** What a route remembers between its visits. */
export interface Pages {
  /** The key of the visit that was last on screen. */
  _shownKey?: unknown;
}

/** `provider` is the element of the router's context. Each page gets a copy, so the previous one keeps its own match. */
export const keepingPreviousPage = (pages: Pages, provider: Element): Pick<PreactMatch, '_place' | '_onShown'> => {
  let key: unknown;
  let previous: (VNode & { __c?: Instance }) | undefined;
  return {
    _place(visit) {
      key = visit.key;
      const page = h(provider.type as string, { value: provider.props.value } as object, visit);
      if (pages._shownKey && pages._shownKey !== key) {
        previous = h(Slot, { key: pages._shownKey, _next: visit as Element }) as VNode;
      }
      return [h(Slot, { key }, page) as VNode, previous];
    },
    _onShown() {
      pages._shownKey = key;
      previous?.__c?.forceUpdate();
    },
  };
};
