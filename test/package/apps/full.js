import {
  asyncSingleton,
  createContainer,
  currentScope,
  decorate,
  lazy,
  Navigate,
  onDispose,
  RouteParams,
  scopeSignal,
  singleton,
  token,
  value,
} from 'bough-di';
import { ServiceProvider, useAsyncService, useService } from 'bough-di/preact';
import { scopedRoute } from 'bough-di/preact-iso';
import { withSignals } from 'bough-di/signals';
import { h, render } from 'preact';
import { ErrorBoundary } from 'preact-iso';
import { Cached, Catalog, Product, routerWith } from './routed.js';

const [Shop, Settings] = [token('Shop'), token('Settings')];
const scope = createContainer([
  withSignals(),
  value(Shop, 'Tea'),
  asyncSingleton(Settings, [Shop], async (shop) => ({ shop })),
  onDispose(singleton(Catalog, [Settings]), console.log),
  decorate(Catalog, Cached),
]);
const Page = scopedRoute(
  () => useService(Shop) + useAsyncService(Product).title,
  singleton(Product, [Catalog, RouteParams, Navigate, lazy(Shop), currentScope, scopeSignal]),
);

render(h(ServiceProvider, { scope }, h(ErrorBoundary, null, routerWith(Page))), document.body);
