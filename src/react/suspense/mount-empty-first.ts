// If the next attempt could not find a provider's scope again, the provider mounts in two steps. It first renders no
// children, so that React commits it and keeps its state. Then it renders them. Both commits happen before the paint.

import * as React from 'react';
import { useCommit } from '../effects.js';
import type { RetryCache } from '../model.js';
import { useIsFromServer } from './attempts.js';

/**
 * Whether to mount empty first. `'wanted'` is ignored during hydration, where the HTML must match. `'forced'` always
 * applies.
 */
export type FirstStep = 'wanted' | 'forced' | undefined;

interface MountEmptyFirstProps {
  _firstStep: FirstStep;
  /** Called after each commit, with whether the children were rendered. */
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

/**
 * The retry keys and visit names whose next attempt must mount empty first. A wrong match only costs one more render.
 */
export const discardedIn = (cache: RetryCache): Set<unknown> => {
  cache._discarded ??= new Set();
  return cache._discarded;
};
