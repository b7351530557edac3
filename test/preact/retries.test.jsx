// @vitest-environment node
import {
  anyKey,
  asyncScoped,
  awaited,
  createContainer,
  keyed,
  owned,
  RouteParams,
  requestedKey,
  token,
  transient,
  value,
} from 'bough-di';
import { ServiceProvider, ServiceScope, useAsyncService, useService } from 'bough-di/preact';
import { scopedRoute } from 'bough-di/preact-iso';
import { Suspense } from 'preact/compat';
import { useState } from 'preact/hooks';
import { LocationProvider, Route, Router } from 'preact-iso';
import { renderToString, renderToStringAsync } from 'preact-render-to-string';
import { renderToReadableStream } from 'preact-render-to-string/stream';
import { describe, expect, it, vi } from 'vitest';
import { nextTask } from '../helpers.js';

const [Id, Data] = [token('Id'), token('Data')];
const Show = () => <p>{useAsyncService(Data)}</p>;

async function stream(page) {
  const errors = [];
  const html = await new Response(renderToReadableStream(page, { onError: (error) => errors.push(error) })).text();
  if (errors.length) throw errors[0];
  return html;
}

function loader() {
  const load = vi.fn(async (id) => {
    if (load.mock.calls.length > 99) throw new Error('It loads for ever');
    await nextTask();
    return `data ${id.id ?? id}`;
  });
  return load;
}

it('a dependency that changes during a server render needs no document', async () => {
  const Changing = () => {
    const [key, setKey] = useState('first');
    const text = useService(keyed(Data, key));
    if (key === 'first') setKey('second');
    return text;
  };
  const scope = createContainer(transient(anyKey(Data), [requestedKey], String));
  expect(
    renderToString(
      <ServiceProvider scope={scope}>
        <Changing />
      </ServiceProvider>,
    ),
  ).toBe('second');
  await nextTask();
  expect(globalThis.document).toBeUndefined();
});

describe.each([
  ['renderToStringAsync', renderToStringAsync],
  ['renderToReadableStream', stream],
])('%s', (_, renderer) => {
  async function serve(page, registrations) {
    const scope = createContainer(registrations);
    try {
      const html = await renderer(<ServiceProvider scope={scope}>{page}</ServiceProvider>);
      return [...html.matchAll(/<p>(.*?)<\/p>/g)].map(([, text]) => text);
    } finally {
      scope.dispose();
    }
  }

  it('loads once for each scope under Suspense, nested and side by side', async () => {
    const load = loader();
    const Row = ({ id }) => (
      <ServiceScope provide={value(Id, id)}>
        <ServiceScope>
          <div>
            <Show />
          </div>
        </ServiceScope>
      </ServiceScope>
    );
    const List = () => [1, 2, 3, 4, 5, 6, 7].map((id) => <Row id={id} />);
    const texts = await serve(
      <Suspense fallback="">
        <List />
        <Row id={8} />
      </Suspense>,
      asyncScoped(Data, [Id], load),
    );
    // A stream sends a boundary once for each component in it that suspended.
    expect(texts.slice(-8)).toEqual([1, 2, 3, 4, 5, 6, 7, 8].map((id) => `data ${id}`));
    expect(load).toHaveBeenCalledTimes(8);
  });

  it.each([
    ['useAsyncService', Show, []],
    ['awaited', () => <p>{useService(Data)}</p>, awaited(Data)],
  ])('loads once in a scopedRoute, with %s', async (_, Page, more) => {
    vi.stubGlobal('location', new URL('http://localhost/t/7'));
    const load = loader();
    const Thread = scopedRoute(Page, [asyncScoped(Data, [RouteParams], load), more]);
    const page = (
      <LocationProvider>
        <Router>
          <Route path="/t/:id" component={Thread} />
        </Router>
      </LocationProvider>
    );
    expect([await serve(page), load.mock.calls.length]).toEqual([['data 7'], 1]);
  });

  it('loads once for each owned service, and apart for requests that share their elements', async () => {
    const load = loader();
    const Own = () => <p>{useAsyncService(owned(Data)).value}</p>;
    const page = (
      <Suspense fallback="">
        <ServiceScope>
          <Own />
          <Own />
        </ServiceScope>
      </Suspense>
    );
    const texts = await Promise.all(
      ['a', 'b'].map((id) => serve(page, [value(Id, id), asyncScoped(Data, [Id], load)])),
    );
    expect(texts).toEqual([
      ['data a', 'data a'],
      ['data b', 'data b'],
    ]);
    expect(load).toHaveBeenCalledTimes(4);
  });

  it('ends with the cure where a load cannot be kept', async () => {
    const load = loader();
    const Restless = () => <p>{useAsyncService(keyed(Data, {}))}</p>;
    const page = (
      <Suspense fallback="">
        <Restless />
      </Suspense>
    );
    await expect(
      serve(
        page,
        asyncScoped(anyKey(Data), [], () => load(1)),
      ),
    ).rejects.toMatchObject({
      code: 'NOT_READY',
      message: expect.stringContaining('getAsync'),
    });
  });
});
