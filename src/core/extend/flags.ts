// A feature sets its flag here when the app first uses it, and other modules test the flag before they do that feature's
// work. In an app without the feature nothing sets the flag, so a minifier drops what it guards, with no plugin.
//
// A lazy chunk may set a flag late. So only use a flag to guard code that handles objects made by that feature.

/** Whether a dependency such as `all(T)` has been made. */
export let hasWrappers: true | undefined;

export const noteWrappers = (): void => {
  hasWrappers = true;
};

/** Whether `onMount` has been called. */
export let hasMounts: true | undefined;

export const noteMounts = (): void => {
  hasMounts = true;
};

/** Whether `factory` has been called. */
export let hasFactories: true | undefined;

export const noteFactories = (): void => {
  hasFactories = true;
};
