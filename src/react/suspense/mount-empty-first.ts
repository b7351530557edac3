// A scope that no retry could recognise is mounted in two steps: empty, so that React commits it, and then with its
// children. Both come before a paint.

import * as React from 'react';
import { useCommit } from '../effects.js';
import type { RetryCache } from '../model.js';
import { useIsFromServer } from './attempts.js';

/** HTML that is being hydrated has to match, so there only a `forced` first step is taken. */
export type FirstStep = 'wanted' | 'forced' | undefined;

interface MountEmptyFirstProps {
  _firstStep: FirstStep;
  /** Called at each commit. */
  _onStep?: (isFilled: boolean) => void;
  children?: React.ReactNode;
}

export const MountEmptyFirst = ({
  _firstStep: firstStep,
  _onStep: onStep,
  children,
}: MountEmptyFirstProps): React.ReactNode => {
  const isFromServer = useIsFromServer();
  const [isFilled, setFilled] = React.useState(!firstStep || (isFromServer && firstStep !== 'forced'));
  useCommit(() => {
    onStep?.(isFilled);
    if (!isFilled) setFilled(true);
  });
  return isFilled && children;
};

/** The kinds of scope, and the visits, whose next try is to take two steps. A wrong match only costs a render. */
export const discardedIn = (cache: RetryCache): Set<unknown> => {
  cache._discarded ??= new Set();
  return cache._discarded;
};
