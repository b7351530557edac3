import { expect, it } from 'vitest';
import { go, items, useBrowser } from './harness.js';

const open = useBrowser();

it('no route scope or service remains after 500 navigations, with the inspector open', async () => {
  const page = await open('/thread/general');
  await go(page, 'Settings');
  await page.getByRole('heading', { name: 'Channels' }).waitFor();
  await items(page, 'Scopes').toEqual(['root', expect.stringMatching(/^channels/), 'route /settings']);

  const watched = await page.evaluate(async () => {
    const pause = () => new Promise((resolve) => setTimeout(resolve));
    // `__k` is Preact's list of a node's children.
    const routeScope = (vnode) =>
      vnode?.props?.value?.tag === 'route'
        ? vnode.props.value
        : [vnode?.__k ?? []].flat().map(routeScope).find(Boolean);
    const visit = async (path) => {
      const before = routeScope(document.getElementById('app'));
      history.pushState(null, '', path);
      dispatchEvent(new PopStateEvent('popstate'));
      while (routeScope(document.getElementById('app')) === before) await pause();
      await pause();
      // The scope and, from its one map, its bindings and scoped services.
      const scope = routeScope(document.getElementById('app'));
      const held = [
        ...Object.values(scope)
          .find((member) => member instanceof Map)
          .values(),
      ];
      return [scope, ...held].filter((each) => Object(each) === each).map((each) => new WeakRef(each));
    };
    const paths = ['/', '/thread/general', '/thread/billing', '/inbox', '/settings'];
    const references = [];
    for (let index = 0; index < 500; index++) references.push(...(await visit(paths[index % paths.length])));
    // The router and Preact hold on to the page before the current one.
    await visit('/');
    const current = await visit('/inbox');
    const alive = (list) => list.filter((reference) => reference.deref()).length;
    window.countAlive = async () => {
      await gc({ type: 'major', execution: 'async' });
      return { left: alive(references), hasCurrent: alive(current) > 0 };
    };
    return references.length;
  });
  expect(watched).toBeGreaterThan(2000);
  await expect.poll(() => page.evaluate('countAlive()')).toEqual({ left: 0, hasCurrent: true });
});
