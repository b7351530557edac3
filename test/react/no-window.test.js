// @vitest-environment node
import { asyncSingleton, token } from 'bough-di';
import { ServiceScope, useAsyncService } from 'bough-di/react';
import { createElement as h, Suspense } from 'react';
import { create } from 'react-test-renderer';
import { expect, it, vi } from 'vitest';
import { nextTask } from '../helpers.js';

it('Suspense outside the root scope ends under the test renderer', async () => {
  // The renderer logs that it is deprecated.
  vi.spyOn(console, 'error').mockImplementation(() => {});
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const Data = token('Data');
  const load = vi.fn(() => nextTask().then(() => 'data'));
  const App = () => h(ServiceScope, { provide: asyncSingleton(Data, [], load) }, h(Page));
  const Page = () => useAsyncService(Data);
  const view = create(h(Suspense, { fallback: 'wait' }, h(App)));
  await expect.poll(() => view.toJSON(), { timeout: 5000 }).toBe('data');
  expect([globalThis.window, load.mock.calls.length <= 3]).toEqual([undefined, true]);
  view.unmount();
});
