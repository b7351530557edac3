// Asks the Vite plugins of React Router's framework mode and TanStack Start where the app's routes are.

import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Environment, ViteDevServer } from 'vite';
import type { Framework } from '../check/models/router-frameworks.js';

interface Route {
  id: string;
  parentId?: string;
}

/** What React Router's plugin puts in Vite's configuration. It is not documented, so any part may be missing. */
interface ReactRouterContext {
  entryClientFilePath?: string;
  entryServerFilePath?: string;
  reactRouterConfig?: { appDirectory: string; routes?: Record<string, Route & { file: string }> };
}

const idOf = (path: string): string => realpathSync(path).replaceAll('\\', '/');

const reactRouterIn = (environment: Environment): Framework | undefined => {
  const config = environment.getTopLevelConfig() as { __reactRouterPluginContext?: ReactRouterContext };
  const { entryClientFilePath, entryServerFilePath, reactRouterConfig } = config.__reactRouterPluginContext ?? {};
  if (!reactRouterConfig?.routes) return undefined;
  const entry = environment.config.consumer === 'server' ? entryServerFilePath : entryClientFilePath;
  const routes = Object.values(reactRouterConfig.routes).map(({ id, parentId, file }) => ({
    id,
    parentId,
    module: idOf(resolve(reactRouterConfig.appDirectory, file)),
  }));
  return { entry: entry && idOf(entry), routes };
};

const tanStackStartIn = ({ config }: Environment): Framework | undefined => {
  const aliased = (name: string): string | undefined =>
    config.resolve.alias.find(({ find }) => find === name)?.replacement;
  const router = aliased('#tanstack-router-entry');
  // Start's request handler renders the router on a server, whatever the server entry is.
  const entry = config.consumer === 'client' ? aliased('virtual:tanstack-start-client-entry') : undefined;
  return router ? { entry: entry && idOf(entry), routerModule: idOf(router) } : undefined;
};

/** The router framework of a build, if it has one. */
export const frameworkIn = (environment: Environment): Framework | undefined =>
  reactRouterIn(environment) ?? tanStackStartIn(environment);

interface DevManifest {
  entry: { module: string };
  routes: Record<string, Route & { module: string }>;
}

/**
 * The router framework of a dev server. It reads React Router's manifest, because only that is updated when `routes.ts`
 * is edited.
 */
export const frameworkServedBy = async (server: ViteDevServer): Promise<Framework | undefined> => {
  const { client } = server.environments;
  if (!('__reactRouterPluginContext' in server.config)) return tanStackStartIn(client);
  const { root, base } = server.config;
  const idAt = (url: string): string => {
    const path = url.slice(base.length);
    return idOf(path.startsWith('@fs/') ? path.replace(/^@fs(\/(?=\w:))?/, '') : resolve(root, path));
  };
  const manifest: DevManifest = (await server.ssrLoadModule('virtual:react-router/server-manifest')).default;
  const routes = Object.values(manifest.routes).map(({ id, parentId, module }) => ({
    id,
    parentId,
    module: idAt(module),
  }));
  return { entry: idAt(manifest.entry.module), routes };
};
