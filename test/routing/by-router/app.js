// An app under StrictMode, with a record of its services. A test fails if one is used after its end, or never ends.

import { asyncSingleton, createContainer, RouteParams, singleton, token } from 'bough-di';
import { useService } from 'bough-di/react';
import { createElement as h, StrictMode, useEffect } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { afterEach, beforeEach, expect, vi } from 'vitest';

export const [Team, Page, Other, Data] = ['Team', 'Page', 'Other', 'Data'].map((name) => token(name));
export const made = [];
const faults = [];
const endings = [];

export class Service {
  users = 0;
  constructor(name, params = {}) {
    this.label = [name, ...Object.values(params)].join(':');
    this.params = params;
    made.push(this);
  }
  dispose() {
    if (this.isOver || this.users) faults.push(`${this.label} ended twice, or under a component`);
    this.isOver = true;
  }
}

export const lists = (Token) => singleton(Token, [RouteParams], (params) => new Service(Token.name, params));
export const loads = (Token, wait = () => {}) =>
  asyncSingleton(Token, [RouteParams], async (params) => {
    await wait();
    return new Service(Token.name, params);
  });
export const labels = () => made.map(({ label }) => label);
export const alive = () => expect.poll(() => made.flatMap(({ label, isOver }) => (isOver ? [] : label)).sort());

export function useLabel(Token) {
  const service = useService(Token);
  useEffect(() => {
    if (service.isOver) faults.push(`${service.label} was mounted after its end`);
    service.users++;
    return () => void service.users--;
  }, [service]);
  return `${service.label};`;
}

beforeEach(() => {
  made.length = 0;
  // The routers and React log the errors that boundaries catch.
  for (const level of ['error', 'warn']) vi.spyOn(console, level).mockImplementation(() => {});
  vi.stubGlobal('scrollTo', () => {});
});
afterEach(async () => {
  for (const end of endings.splice(0)) await end();
  await alive().toEqual([]);
  expect(faults.splice(0)).toEqual([]);
});

/** Routes for a kit: a team's layout, a page with an id, and another page. */
export function routesFor({ Outlet }) {
  const shows = (Token) => () => h('div', null, useLabel(Token), h(Outlet));
  const route = (path, Token) => (more) => ({ path, provide: lists(Token), View: shows(Token), ...more });
  const team = route('team/:team', Team);
  return {
    shows,
    page: route('page/:id', Page),
    other: route('other', Other),
    team: (children, more) => team({ children, ...more }),
  };
}

export async function start(kit, routes, url = '/', { list, options, html } = {}) {
  const root = createContainer(list);
  const tree = kit.treeOf(routes);
  const client = kit.client(root, tree, url, options);
  const host = Object.assign(document.createElement('div'), { innerHTML: html ?? '' });
  const strict = (element) => h(StrictMode, null, element);
  const view = html ? hydrateRoot(host, strict(client.element)) : createRoot(host);
  if (!html) view.render(strict(client.element));
  endings.push(() => {
    view.unmount();
    root.dispose();
  });
  const text = () => expect.poll(() => host.textContent);
  await text().not.toBe('');
  const visit = (to, wanted) => {
    client.go(to);
    return text().toBe(wanted);
  };
  return { ...client, root, tree, text, visit, host, show: (element) => view.render(strict(element)) };
}
