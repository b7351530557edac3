// What a route's scope provides. They are here so that a service's file names no router.

import { token } from '../core/token.js';
import type { Token } from '../core/types.js';

/**
 * The parameters of the nearest route with a scope, such as `{ id: '7' }` for `/thread/:id`.
 * @example singleton(Draft, [RouteParams], ({ id }) => openDraft(id))
 */
export const RouteParams: Token<Readonly<Record<string, string>>> = /* @__PURE__ */ token('RouteParams');

/**
 * Goes to a URL. With `replace` it adds no entry to the history. A route's scope provides it, and so does `withNavigation()`.
 * @example singleton(Logout, [Navigate], (navigate) => () => navigate('/login', true))
 */
export const Navigate: Token<(url: string, replace?: boolean) => void> = /* @__PURE__ */ token('Navigate');

/**
 * Makes the router load the current page again, which asks every `scopeKey`. The `withNavigation()` of React Router's and
 * TanStack Router's entries provides it.
 * @example singleton(SwitchUser, [Auth, Revalidate], (auth, revalidate) => (id) => auth.become(id).then(revalidate))
 */
export const Revalidate: Token<() => Promise<void>> = /* @__PURE__ */ token('Revalidate');
