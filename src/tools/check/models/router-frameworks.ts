// React Router's framework mode and TanStack Start. Their own code builds and renders the router, and the check does not
// read that code. So the host says where the routes are, and this file does what the framework would do with them.

import { call } from '../evaluate/calls.js';
import { markEscaped, tryToFollow } from '../evaluate/give-up.js';
import type { Machine } from '../evaluate/machine.js';
import { exportOf, lacksExport } from '../evaluate/modules.js';
import { threadFor } from '../evaluate/thread.js';
import { type Foreign, foreign, list, struct, type Value } from '../evaluate/values.js';
import { hasAssetQuery, isAssetFile } from '../read/files.js';
import type { Site, Source } from '../read/sources.js';

/** One line of React Router's route table. `module` is the id of its route module. */
export interface RouteEntry {
  id: string;
  parentId?: string | undefined;
  module: string;
}

/** What a host knows of a router framework. It is plain data, and names modules by their ids. */
export type Framework = {
  /** The module that renders the router in this build. It is `undefined` if a package does that for the app's entry. */
  entry: string | undefined;
} & ({ routes: RouteEntry[] } | { routerModule: string });

/** The modules that a framework loads, although no module of the app may import them. */
export const modulesOf = (framework: Framework | undefined): string[] => {
  if (!framework) return [];
  const modules = 'routes' in framework ? framework.routes.map(({ module }) => module) : [framework.routerModule];
  return framework.entry ? [framework.entry, ...modules] : modules;
};

/**
 * Whether the app imports code that this build does not have. A framework removes server code from the browser's build,
 * but the check reads each module as it was written.
 */
export const importsRemovedCode = (sources: readonly Source[]): boolean =>
  sources.some(({ targets }) =>
    [...targets].some(([specifier, target]) => !target && !isAssetFile(specifier) && !hasAssetQuery(specifier)),
  );

/** The components by which an app's own entry renders the framework's router. */
export const routerComponentNames = ['HydratedRouter', 'ServerRouter', 'StartClient', 'StartServer'];

/** A framework's router, as a value that can be rendered. */
export interface FrameworkRouter {
  content: Value;
  site: Site;
  /** Who renders it: the app's own entry, the framework's default entry, or code that is not known. */
  renderedBy: 'app' | 'framework' | 'unknown';
  /** The route modules that export `provide`, with that export. React Router ignores it. */
  ignoredLists: Map<Source, Value>;
}

/** The option of a route that each export of a route module stands for. A root's `Layout` works as TanStack's shell does. */
const optionsByExport = {
  default: 'Component',
  ErrorBoundary: 'ErrorBoundary',
  HydrateFallback: 'HydrateFallback',
  Layout: 'shellComponent',
};

/** The other exports that React Router uses in the browser. A server's build exports each route module whole. */
const clientExports = ['clientLoader', 'clientAction', 'clientMiddleware', 'handle'];

/** The router that a framework builds, if the build has its root route. */
export const frameworkRouterOf = (machine: Machine, framework: Framework): FrameworkRouter | undefined => {
  const sources = new Map([...machine.modules.keys()].map((source) => [source.id, source]));
  const exported = (source: Source, name: string): Value =>
    lacksExport(machine, source, name) ? undefined : exportOf(machine, source, name);
  const ignoredLists = new Map<Source, Value>();

  // A server's build may have only some of the routes.
  const routesUnder = (routes: RouteEntry[], parent: string | undefined): Foreign[] =>
    routes.flatMap(({ id, parentId, module }) => {
      const source = parentId === parent && sources.get(module);
      if (!source) return [];
      const route = struct([['children', list(routesUnder(routes, id))]]);
      for (const [name, option] of Object.entries(optionsByExport))
        if (name !== 'Layout' || !parent) route.members.set(option, exported(source, name));
      for (const name of clientExports) markEscaped(machine, exported(source, name), 'exported');
      if (exported(source, 'provide')) ignoredLists.set(source, exported(source, 'provide'));
      return { ...foreign([]), route };
    });

  const topId =
    'routes' in framework ? framework.routes.find((each) => !each.parentId)?.module : framework.routerModule;
  const top = sources.get(topId ?? '');
  if (!top) return undefined;
  const site = { source: top, node: top.program };
  const content = tryToFollow(machine, threadFor(undefined), undefined, () =>
    'routes' in framework
      ? list(routesUnder(framework.routes, undefined))
      : call(machine, exported(top, 'getRouter'), [], site),
  );
  if (!framework.entry) return { content, site, renderedBy: 'unknown', ignoredLists };
  return { content, site, renderedBy: sources.has(framework.entry) ? 'app' : 'framework', ignoredLists };
};
