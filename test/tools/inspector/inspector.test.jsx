import { alias, createContainer, decorate, onMount, owned, scoped, singleton, token, transient, value } from 'bough-di';
import { inspect, toMermaid } from 'bough-di/debug';
import { Inspector } from 'bough-di/inspector';
import { ServiceProvider, ServiceScope, useScope } from 'bough-di/preact';
import { scopedRoute } from 'bough-di/preact-iso';
import { RouteQuery } from 'bough-di/signals';
import { LocationProvider, Route, Router } from 'preact-iso';
import { expect, it } from 'vitest';
import { disposable, survivors } from '../../helpers.js';
import { flush, mount } from '../../preact/helpers.jsx';

const hostile = '<img src=x onerror=alert(1)>';
const [Shared, Local, Absent] = [token('Shared'), token(hostile), token('Absent')];

async function open(prepare) {
  const root = createContainer([
    singleton(Shared, disposable([], 'Pool')),
    scoped(Local, disposable([], 'Form'), [Shared]),
    singleton(token('Broken'), [Absent], String),
  ]);
  const prepared = prepare?.(root);
  const { host, show } = await mount(
    <ServiceProvider scope={root}>
      <Inspector />
    </ServiceProvider>,
  );
  const texts = (selector) =>
    [...host.querySelectorAll(selector)].map((each) => each.textContent.replace(/ ?#\d+| · [\d.]+ ms|└/g, '').trim());
  const press = (label) =>
    flush(() => [...host.querySelectorAll('button')].find((each) => each.textContent.startsWith(label)).click());
  return { root, host, show, texts, press, prepared };
}

it('follows scopes and services as they come and go, with names as text', async () => {
  const { root, host, texts, press } = await open();
  const child = root.createScope(value(Absent, 1), 'dialog');
  await flush(() => void child.get(Local));
  expect(texts('[aria-label=Scopes] li')).toEqual(['root', 'dialog']);
  await press('dialog');
  expect(texts('tbody tr')).toEqual([`${hostile}Formscopedbuilt`, 'Absentvaluegiven']);
  await flush(() => child.dispose());
  await press('Timeline');
  expect(texts('[aria-label=Timeline] li')).toEqual([
    'closed dialog',
    `disposed ${hostile} Form · in dialog`,
    `built ${hostile} Form · in dialog`,
    'built Shared Pool · in root',
    'opened dialog',
  ]);
  await press('Graph');
  expect(texts('svg text')).toEqual(expect.arrayContaining(['Shared', 'singleton', 'Absent', 'missing']));
  expect(host.querySelector('img')).toBeNull();
  const select = Object.assign(host.querySelector('select'), { value: 'Broken: String' });
  await flush(() => void select.dispatchEvent(new Event('change', { bubbles: true })));
  expect(texts('svg text')).toEqual(['Broken', 'singleton', 'Absent', 'missing']);
});

it("names a scope by its route's path, or by the component that opened it", async () => {
  const Editor = () => <ServiceScope />;
  const Rename = () => <ServiceScope tag="dialog" />;
  const Page = scopedRoute(() => [<Editor key="editor" />, <Rename key="rename" />]);
  history.replaceState(null, '', '/thread/7?page=2');
  const { root, show, texts } = await open();
  await show(
    <ServiceProvider scope={root}>
      <Inspector />
      <LocationProvider>
        <Router>
          <Route path="/thread/:id" component={Page} />
        </Router>
      </LocationProvider>
    </ServiceProvider>,
  );
  expect(texts('[aria-label=Scopes] li').sort()).toEqual(['<Editor>', 'dialog <Rename>', 'root', 'route /thread/7']);
});

it('reports the end of what existed before it mounted, once across remounts', async () => {
  const { root, show, texts, prepared } = await open((scope) => {
    const child = scope.createScope([], 'early');
    child.get(Local);
    return child;
  });
  await show(null);
  await show(
    <ServiceProvider scope={root}>
      <Inspector />
    </ServiceProvider>,
  );
  await flush(() => prepared.dispose());
  expect(texts('[aria-label=Timeline] li')).toEqual(['closed early', `disposed ${hostile} Form · in early`]);
});

it('keeps no disposed scope alive, not even the selected one', async () => {
  const { root, texts, press } = await open();
  const references = [];
  await flush(() => {
    const child = root.createScope([], 'dialog');
    references.push(new WeakRef(child), new WeakRef(child.get(Local)));
  });
  await press('dialog');
  await press('Graph');
  await flush(() => references[0].deref().dispose());
  expect([await survivors(references), texts('[aria-label=Scopes] li')]).toEqual([0, ['root']]);
});

it('names a scope by its owned service, or else by what it lists', async () => {
  const { root, texts } = await open((scope) => scope.get(owned(Local)));
  await flush(() => void root.createScope([value(Absent, 1), singleton(Shared, [], String)]).createScope());
  expect(texts('[aria-label=Scopes] li')).toEqual(['root', `owned ${hostile}`, 'with Shared', 'empty']);
});

it('filters the services by any of their words', async () => {
  const { host, texts, press } = await open();
  await press('Services');
  const filter = (text) =>
    flush(() => void Object.assign(host.querySelector('input'), { value: text }).dispatchEvent(new Event('input')));
  await filter('POOL single');
  expect(texts('tbody strong')).toEqual(['Shared']);
  await filter('nothing');
  expect([texts('tbody tr'), host.textContent]).toEqual([[], expect.stringContaining('No service matches.')]);
});

it('titles a box by its class, and draws its decorators round it', async () => {
  const { texts, press } = await open((root) =>
    root.createScope(
      [singleton(Absent, disposable([], 'Mailer')), decorate(Absent, disposable([], 'Retrying'))],
      'mail',
    ),
  );
  await press('mail');
  await press('Graph');
  expect(texts('svg text')).toEqual(['Retrying', 'Mailer', 'Absent', 'singleton']);
});

it('opens a large graph on a service that is live', async () => {
  const tokens = Array.from({ length: 20 }, (_, index) => token(`S${index}`));
  const { host, press } = await open((root) => {
    const list = tokens.map((each, index) => singleton(each, index ? [] : tokens.slice(1, 6), () => ({})));
    root.createScope(list, 'large').get(tokens[17]);
  });
  await press('large');
  await press('Graph');
  expect(host.querySelector('select').value).toBe('S17');
});

it("shows nothing of a route's private state", async () => {
  let scope;
  const Page = scopedRoute(
    () => {
      scope = useScope();
    },
    singleton(Absent, [RouteQuery], String),
  );
  history.replaceState(null, '', '/');
  const { root, host, show, press } = await open();
  await show(
    <ServiceProvider scope={root}>
      <Inspector />
      <LocationProvider>
        <Router>
          <Route path="/" component={Page} />
        </Router>
      </LocationProvider>
    </ServiceProvider>,
  );
  await press('route');
  await press('Graph');
  const shown = host.textContent + toMermaid(scope) + JSON.stringify(inspect(scope));
  expect([shown.includes('RouteQuery'), shown.includes('RouteState')]).toEqual([true, false]);
});

it('counts a scoped service as live while a scope below has built it', async () => {
  const { root, texts, press } = await open();
  const child = root.createScope();
  await flush(() => void child.get(Local));
  await press('Services');
  expect(texts('tbody tr')).toContain(`${hostile}Formscopedbuilt below`);
  await flush(() => child.dispose());
  expect(texts('tbody tr')).toContain(`${hostile}Formscopednot built`);
});

it('says that the selected scope has closed, and moves the focus to the root', async () => {
  const { host, texts, press, prepared } = await open((root) => root.createScope([], 'dialog'));
  await press('dialog');
  host.querySelector('[aria-pressed=true]').focus();
  await flush(() => prepared.dispose());
  expect(texts('[role=status]')).toEqual(['dialog has closed, so the root is shown.']);
  expect(document.activeElement.textContent).toMatch(/^root #\d+$/);
  await press('root');
  expect(texts('[role=status]')).toEqual(['']);
});

it('gives an alias the state of its target, through other aliases', async () => {
  const [Each, Far, Near, Built, Given, Lost, Loop, Value] = [...'EFNBGLOV'].map((name) => token(name));
  const { texts, press } = await open((root) => {
    const aliases = [alias(Near, Each), alias(Far, Near), alias(Built, Shared), alias(Given, Value)];
    const broken = [alias(Lost, Absent), alias(Loop, Loop)];
    root.createScope([aliases, broken, transient(Each, [], String), value(Value, 1)], 'aliases').get(Shared);
  });
  await press('aliases');
  const states = ['on request', 'on request', 'built', 'given', 'not built', 'not built'];
  expect(texts('tbody td:last-child').slice(0, 6)).toEqual(states);
});

it('names each onMount after the services that it uses', async () => {
  const entries = [onMount([Shared], () => {}), onMount([Shared, Absent], () => {})];
  const { texts, press } = await open((root) => root.createScope(entries, 'page'));
  const names = ['onMount(Shared)', 'onMount(Shared, Absent)'];
  await press('page');
  expect(texts('tbody strong')).toEqual(names);
  await press('Graph');
  expect(texts('option')).toEqual(expect.arrayContaining(names));
});
