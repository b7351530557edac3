import { remember } from '../../core/remember.js';
import type { Machine } from '../evaluate/machine.js';
import type { Value } from '../evaluate/values.js';
import { bindings } from './bindings.js';
import { container } from './container.js';
import { discovery } from './discovery.js';
import { preact, router, server, signals } from './preact.js';

type Exports = [name: string, value: Value][];

const libraries: Record<string, (machine: Machine) => Exports> = {
  'bough-di': (machine) => [...container(machine), ...discovery(machine)],
  bindings,
  preact,
  'preact-iso': router,
  'preact-render-to-string': server,
  '@preact/signals': signals,
  '@preact/signals-core': signals,
};

/** What the check knows of a library's exports. Bough's other entries share one set, since they share tokens. */
export const libraryOf = (machine: Machine, specifier: string): Map<string, Value> => {
  const name = specifier.startsWith('bough-di/') ? 'bindings' : specifier;
  return remember(machine.libraries, name, () => new Map(libraries[name]?.(machine)));
};
