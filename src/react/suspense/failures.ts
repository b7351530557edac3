// React renders a component that throws several times, maybe over several tasks, and tells nobody when it has committed
// the error boundary. So a failed load stands until a _witness_ is committed: an empty `Suspense` after all else, which is
// woken after the boundaries that waited for the load. React retries all its boundaries together.

import * as React from 'react';
import { useCommit } from '../effects.js';
import type { HookState } from '../model.js';
import { isNew, outermost } from './attempts.js';

export interface Failure {
  _error: unknown;
  /** Whether a component has thrown it since its witness was woken. */
  _isThrown?: boolean;
  _isOver?: boolean;
  /** The provider that renders its witness. */
  _probeHost?: HookState;
}

export const isCurrent = (failure: Failure): boolean => !failure._isOver && failure._probeHost?._isMounted !== false;

const createCommitProbe = (failures: Failure[]): React.FunctionComponent => {
  let wake: () => void;
  const Content = (): undefined => {
    // This renders last. So if nothing has thrown a failure by now, nothing is waiting for it.
    for (const failure of failures) failure._isOver ||= !failure._isThrown;
    useCommit(() => {
      for (const failure of failures) failure._isOver = true;
    });
  };
  const woken = new Promise<{ default: typeof Content }>((resolve) => (wake = () => resolve({ default: Content })));
  const Fallback = (): undefined =>
    void useCommit(() => {
      for (const failure of failures) failure._isThrown = false;
      wake();
    });
  const content = React.createElement(React.lazy(() => woken));
  return () => React.createElement(React.Suspense, { fallback: React.createElement(Fallback) }, content);
};

/** Has the outermost provider render a witness for a failure, if that provider has been committed. */
export const expireAfterCommit = (provider: HookState, failure: Failure): void => {
  const host = outermost(provider);
  if (failure._probeHost || isNew(host)) return;
  failure._probeHost = host;
  host._failures = [...(host._failures ?? []).filter(isCurrent), failure];
  const failures = host._failures;
  // This may be called in a render, which must set no state. One witness serves all that fail meanwhile.
  Promise.resolve().then(() => {
    if (failures === host._failures) host._append?.(React.createElement(createCommitProbe(failures)));
  });
};
