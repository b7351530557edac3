import type { Library } from '../evaluate/machine.js';
import { bindings } from './bindings.js';
import { container } from './container.js';
import { discovery } from './discovery.js';
import { globals } from './globals.js';
import { preact, router, server, signals } from './preact.js';

/** The models of the libraries that the check knows. Bough's entries share one, since they share tokens. */
export const librariesWith = (constants: Record<string, unknown>): Record<string, Library> => ({
  globals: globals(constants),
  bough: (machine) => [...container(machine), ...discovery(machine), ...bindings(machine)],
  preact,
  router,
  server,
  signals,
});
