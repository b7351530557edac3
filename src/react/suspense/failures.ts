// Decides when a failed load may start again. React renders a component that throws several times, maybe over several
// tasks, and each of those renders must get the same error. React does not say when it has committed the error
// boundary.
//
// So the outermost provider renders a `CommitProbe` after its children: an empty `Suspense` that resolves after the
// boundaries that waited for the load. React retries all boundaries together, so the commit of the probe is also the
// commit of the error boundary.

import * as React from 'react';
import { useCommit } from '../effects.js';
import type { HookState } from '../model.js';
import { isNew, outermost } from './attempts.js';

export interface Failure {
  _error: unknown;
  /**
   * `'thrown'` once a component has thrown the error. The probe clears that when it resolves, to see whether one throws
   * again. `'expired'` is final, and lets the next render start a new load.
   */
  _status?: 'thrown' | 'expired' | undefined;
  /** The provider that renders the `CommitProbe` for this failure. */
  _probeHost?: HookState;
}

/** Whether components must still throw this failure, and not start a new load. */
export const isCurrent = (failure: Failure): boolean =>
  failure._status !== 'expired' && failure._probeHost?._isMounted !== false;

const createCommitProbe = (failures: Failure[]): React.FunctionComponent => {
  let wake: () => void;
  const Content = (): undefined => {
    // The probe renders last. If no component has thrown a failure by now, none is waiting for it.
    for (const failure of failures) if (failure._status !== 'thrown') failure._status = 'expired';
    useCommit(() => {
      for (const failure of failures) failure._status = 'expired';
    });
  };
  const woken = new Promise<{ default: typeof Content }>((resolve) => {
    wake = () => resolve({ default: Content });
  });
  const Fallback = (): undefined => {
    useCommit(() => {
      for (const failure of failures) if (failure._status !== 'expired') failure._status = undefined;
      wake();
    });
  };
  const content = React.createElement(React.lazy(() => woken));
  return () => React.createElement(React.Suspense, { fallback: React.createElement(Fallback) }, content);
};

/**
 * Has the outermost provider render a `CommitProbe`, which expires the failure. It does nothing until that provider has
 * been committed.
 */
export const expireAfterCommit = (provider: HookState, failure: Failure): void => {
  const host = outermost(provider);
  if (failure._probeHost || isNew(host)) return;
  failure._probeHost = host;
  const failures = [...(host._failures ?? []).filter(isCurrent), failure];
  host._failures = failures;
  // Wait for a microtask, because this may be called during a render, which must not set state. One probe serves all
  // the loads that fail in the meantime.
  Promise.resolve().then(() => {
    if (failures === host._failures) host._append?.(React.createElement(createCommitProbe(failures)));
  });
};
