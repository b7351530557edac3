import { readFileSync } from 'node:fs';
import { loadModules } from 'bough-di';
import { verify } from 'bough-di/debug';
import { expect, it } from 'vitest';
import { services } from '../../demo/src/app/services';
import { catalog } from '../../demo/src/channels/load';
import { ComposeRoute } from '../../demo/src/compose/ComposeRoute';
import { dialogServices } from '../../demo/src/inbox/ClearDialog';
import { InboxRoute } from '../../demo/src/inbox/InboxRoute';
import { SettingsRoute } from '../../demo/src/settings/SettingsRoute';
import { ThreadRoute } from '../../demo/src/thread/ThreadRoute';

const channels = await loadModules('demo/public/channels.json', catalog, { load: (path) => readFileSync(path) });
const routes = [ComposeRoute, { ...InboxRoute, children: [dialogServices] }, ThreadRoute, SettingsRoute];

it('the demo is wired soundly, in every route', () => {
  expect(verify([services, channels], routes)).toEqual([]);
});

it('and verify would notice if it were not', () => {
  expect(verify(channels, routes).map(({ path }) => path.join(' > '))).toContain('ReadingTimer > Activity');
});
