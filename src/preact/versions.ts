// The checked build's tests of the versions of Preact and its libraries. None of them exports a version number,
// so each test looks for a behaviour that only the old versions have.

import type * as Signals from '@preact/signals';
import { Component, h, render } from 'preact';
import { invalid } from '../dev/registrations.js';
import type { Element } from './internals.js';

const tooOld = (entry: string, library: string, version: string): string =>
  `${entry} needs ${library} ${version} or later, and the one installed is older. Upgrade ${library}.`;

/** Whether a component without a key keeps its instance when it changes places, as it did up to Preact 10.24. */
const movesUnkeyedComponents = (): boolean => {
  const instances = new Set<unknown>();
  class Probe extends Component {
    override render(): null {
      instances.add(this);
      return null;
    }
  }
  const host = document.createElement('div');
  render([h(Probe, null), h('i', null), h('b', null)], host);
  render([h('i', null), h('b', null), h(Probe, null)], host);
  render(null, host);
  return instances.size === 1;
};

let hasCheckedPreact = false;

/** Warns once in a browser if Preact is older than 10.25. */
export const checkPreact = (): void => {
  if (hasCheckedPreact) return;
  hasCheckedPreact = true;
  // Elements have this field up to Preact 10.25.0, so no later version runs the probe.
  if (!('__d' in h('i', null)) || typeof document === 'undefined') return;
  // The probe renders, so it has to wait until the render in progress has ended.
  queueMicrotask(() => {
    if (movesUnkeyedComponents()) console.warn(tooOld('bough-di/preact', 'preact', '10.25'));
  });
};

let hasCheckedRouter = false;

/** Warns once if preact-iso is older than 2.12.2, the first version to give a key to the element around each page. */
export const checkPreactIso = (route: Element): void => {
  for (let above = route.__; above && !hasCheckedRouter; above = above.__) {
    // The router keeps the page in a ref, and passes it to that element as `r`.
    const page = (above.props?.r as { current?: Element } | undefined)?.current;
    if (!page?.props?.value) continue;
    hasCheckedRouter = true;
    if (above.key === undefined || above.key === null)
      console.warn(tooOld('bough-di/preact-iso', 'preact-iso', '2.12.2'));
  }
};

/** Whether a model stops an effect that was started inside `untracked`, as it did up to signals-core 1.14.3. */
const stopsUntrackedEffects = ({ createModel, effect, untracked }: typeof Signals): boolean => {
  let isStopped = false;
  const onStop = (): void => {
    isStopped = true;
  };
  const Probe = createModel(() => {
    untracked(() => effect(() => onStop));
    return {};
  });
  new Probe()[Symbol.dispose]();
  return isStopped;
};

/**
 * Returns `createModel`. Throws if the signals library has none, and warns if its version would stop the wrong effects.
 */
export const checkedCreateModel = (signals: typeof Signals): typeof Signals.createModel => {
  const text = tooOld('bough-di/signals', '@preact/signals', '2.11');
  if (!signals.createModel) throw invalid(undefined, text);
  if (stopsUntrackedEffects(signals)) console.warn(text);
  return signals.createModel;
};
