import {
  Configuration,
  decorate,
  Navigate,
  options,
  RouteParams,
  scopeSignal,
  singleton,
  token,
  transient,
  value,
} from 'bough-di';
import { ServiceScope, useService } from 'bough-di/preact';
import { scopedRoute } from 'bough-di/preact-iso';
import { RouteQuery, withSignals } from 'bough-di/signals';
import { h, render } from 'preact';
import { Cached, Catalog, Product, routerWith } from './routed.js';

const Settings = token('Settings');
const provide = [
  withSignals(),
  value(Configuration, { catalog: { shop: 'Tea' } }),
  options(Settings, 'catalog'),
  singleton(Catalog, [Settings]),
  decorate(Catalog, Cached),
];
const Page = scopedRoute(
  () => useService(Product).title,
  transient(Product, [Catalog, RouteParams, RouteQuery, Navigate, scopeSignal]),
);

render(h(ServiceScope, { provide }, routerWith(Page)), document.body);
