// The checked build's test of the scope that is given to a `<ServiceProvider>`.

import { overridesOf } from '../core/extend/scopes.js';
import { nameOf } from '../core/name.js';
import { remember } from '../core/remember.js';
import type { Scope } from '../core/types.js';

const warnedOf = /* @__PURE__ */ new WeakMap<Scope, WeakSet<Scope>>();

/** Warns once if the scope above a `<ServiceProvider>` has overrides that the scope it offers lacks. */
export const checkOverrides = (above: Scope | undefined, offered: Scope): void => {
  const lost = [...((above && overridesOf(above)?.keys()) ?? [])].filter((token) => !overridesOf(offered)?.has(token));
  if (!lost.length || offered.disposed) return;
  const warned = remember(warnedOf, above as Scope, () => new WeakSet<Scope>());
  if (warned.has(offered)) return;
  warned.add(offered);
  console.warn(
    `The override of ${lost.map(nameOf).join(', ')} cannot reach the scope of the <ServiceProvider> below it, so ` +
      'the real service is used. List it where that scope is made, as in createContainer([services, fakes]).',
  );
};
