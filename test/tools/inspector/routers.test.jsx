// What verify and the inspector make of the scopes that React Router and TanStack Router open.

import { createContainer, Navigate, Revalidate, RouteParams, scoped, singleton, token } from 'bough-di';
import { verify } from 'bough-di/debug';
import { Inspector } from 'bough-di/inspector';
import { ServiceProvider } from 'bough-di/preact';
import { describe, expect, it, onTestFinished } from 'vitest';
import { flush, mount } from '../../preact/helpers.jsx';
import { withReactRouter, withTanStack } from '../../routing/by-router/kits.js';

const [Session, Team] = [token('Session'), token('Team')];

describe.each([withReactRouter, withTanStack])('$name', (kit) => {
  const services = () => [
    kit.withNavigation(),
    singleton(Session, [Navigate, Revalidate], Object),
    scoped(Team, [RouteParams], Object),
  ];
  const treeWith = (scopeKey) => kit.treeOf([{ path: 'team/:id', scopeKey, loader: (scope) => void scope.get(Team) }]);

  it('verify gives a route with only a scopeKey a scope', async () => {
    const faultsWith = async (scopeKey) =>
      verify(services(), await kit.describe(treeWith(scopeKey))).map(({ path }) => path);
    expect(await faultsWith(() => 1)).toEqual([]);
    expect(await faultsWith(undefined)).toEqual([['Team', 'RouteParams']]);
  });

  it('the inspector shows what withNavigation() provides, and the scope of a route with only a scopeKey', async () => {
    const root = createContainer(services());
    onTestFinished(() => root.dispose());
    const { host } = await mount(
      <ServiceProvider scope={root}>
        <Inspector />
      </ServiceProvider>,
    );
    const texts = (selector) => [...host.querySelectorAll(selector)].map((each) => each.textContent);
    const press = (label) =>
      flush(() => [...host.querySelectorAll('button')].find((each) => each.textContent.startsWith(label)).click());
    await kit.server(
      root,
      treeWith(() => 1),
      '/team/7',
    );
    await press('root');
    expect(texts('[aria-label=Scopes] button')).toEqual([
      expect.stringMatching(/^root/),
      expect.stringMatching(/^route \/team/),
    ]);
    expect(texts('tbody strong')).toEqual(['Navigate', 'Revalidate', 'Session', 'Team']);
    await press('route');
    expect(texts('tbody tr')).toContainEqual(expect.stringMatching(/^Team.*scopedbuilt$/));
  });
});
