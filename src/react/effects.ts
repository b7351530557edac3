import * as React from 'react';

/** A layout effect for every commit, with no clean-up. React 18 warns of `useLayoutEffect` on a server, but not of this. */
export const useCommit = (action: () => unknown): void => React.useImperativeHandle(() => {}, action);

export const useRenderAgain = (): (() => void) => React.useReducer((count: number) => count + 1, 0)[1];
