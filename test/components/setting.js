// The framework and the binding that this test project runs on.

import { onTestFinished, vi } from 'vitest';
import { bindingOf } from './bough.js';
import { World } from './world.js';

export const isReact = !!process.env.REACT;
/** React 18 reports an effect's error through a DOM event, which happy-dom throws back at it. */
export const catchesEffects = process.env.REACT !== '18.3';
export const { ui } = await (isReact ? import('./react.js') : import('./preact.js'));
export const bough = await (isReact ? import('bough-di/react') : import('bough-di/preact'));

/** A world that is unmounted after the test. Its `warnings` are Bough's. */
export function createWorld() {
  const world = new World(ui, bindingOf(ui, bough));
  world.warnings = [];
  // React logs each error that a boundary catches.
  vi.spyOn(console, 'error').mockImplementation(() => {});
  vi.spyOn(console, 'warn').mockImplementation((text) => world.warnings.push(text));
  onTestFinished(() => world.unmount().then(() => world.host.remove()));
  return world;
}
