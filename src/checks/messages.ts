// What each fault means and how to mend it. The lean build ships none of this, except to `verify`.

import type { ErrorCode } from '../core/errors.js';

/** The codes whose explanation follows from the path alone. */
export const explain = (code: ErrorCode, path: readonly string[]): string => {
  const last = path.at(-1);
  const neededBy = path.length > 1 ? `, which ${path.at(-2)} needs` : '';
  switch (code) {
    case 'MISSING':
      return (
        `Nothing is registered for ${last}${neededBy}. Register it in the scope that asks or in an ancestor` +
        (neededBy
          ? `, or depend on optional(${last}). A singleton sees only the scope that registered it and those above.`
          : `, or ask for optional(${last}).`)
      );
    case 'CYCLE':
      return (
        `${last} needs itself. Wrap one dependency on this path in lazy() and call it after construction, ` +
        'or move what the services share into a service of its own.'
      );
    case 'DISPOSED':
      return (
        `${last ? `${last} was requested from` : 'Something used'} a scope that has been disposed. ` +
        'Stop pending work when the scope ends (scopeSignal aborts then), or use a scope that lives longer.'
      );
    case 'NO_SCOPE':
      return last
        ? `No scope has the tag that scopedTo() asks for on ${last}${neededBy}. Resolve it inside a scope ` +
            'made with that tag, at or below the scope that registered it.'
        : 'This component has no scope. Render it inside <ServiceScope> or <ServiceProvider>.';
    case 'NOT_READY':
      return (
        `The async service ${last}${neededBy}${neededBy && ','} has not been loaded. ` +
        `First await getAsync(scope, ${path[0]}), or use useAsyncService in a component.`
      );
    case 'CAPTIVE':
      return (
        `A singleton of the root scope reaches the scoped service ${last}, so it would use the root's instance ` +
        `whichever scope asks. Make that singleton scoped, make ${last} a singleton, or depend on owned(${last}).`
      );
    default:
      return '';
  }
};

export const namesake = (name: string): string =>
  `A different token named ${name} is registered. Tokens are compared by identity, so export one and import it everywhere.`;

export const undefinedToken = (place: string): string =>
  `${place} is undefined. This is usually a circular import: move the token to a file that imports no services.`;

export const sharedProduct = (name: string): string =>
  `factory(${name}, …) takes arguments, but ${name} is shared, so every call after the first would ignore them. ` +
  `Make ${name} transient, or use factory(owned(${name}), …) for a scoped one.`;
