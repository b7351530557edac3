import * as React from 'react';

/**
 * Runs an action after every commit, as a layout effect with no cleanup does. It uses `useImperativeHandle`, because
 * React 18 warns about `useLayoutEffect` during SSR.
 */
export const useCommit = (action: () => unknown): void => React.useImperativeHandle(() => {}, action);

/** Returns a function that renders the calling component again. */
export const useRenderAgain = (): (() => void) => React.useReducer((count: number) => count + 1, 0)[1];
