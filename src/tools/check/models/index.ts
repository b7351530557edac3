import type { Library } from '../evaluate/machine.js';
import type { RouterModel } from '../evaluate/routers.js';
import type { Settled } from '../read/sources.js';
import { anyRouter } from './any-router.js';
import { routeTokens, uiBinding } from './bindings.js';
import { container } from './container.js';
import { discovery } from './discovery.js';
import { preact } from './frameworks.js';
import { globals } from './globals.js';
import { preactIso } from './preact-iso.js';
import { reactRouter, reactRouterEntry } from './react-router.js';
import { server } from './servers.js';
import { signals } from './signals.js';
import { tanStackEntry, tanStackRouter } from './tanstack-router.js';

/** The models of the libraries that the check knows, by the names in `names.ts`. */
export const librariesWith = (settled: Settled): Record<string, Library> => ({
  globals: globals(settled),
  bough: (machine) => [...container(machine), ...discovery(machine), ...routeTokens(machine)],
  'bough-preact': uiBinding('preact'),
  'bough-react': uiBinding('react'),
  'react-router': reactRouterEntry,
  'tanstack-router': tanStackEntry,
  preact,
  'preact-iso': preactIso,
  server,
  signals,
});

/** A router's package is not read. It is known by the names and the shapes that it uses. */
export const routers: readonly RouterModel[] = [anyRouter, reactRouter, tanStackRouter];
