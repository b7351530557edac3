// Route scopes under the real TanStack Query and `use()`, in a production build.

import { expect, it } from 'vitest';
import { deferred } from '../helpers.js';
import { usePages } from './page.js';

const openPage = usePages();

const app = (code) => `import { QueryClient, useSuspenseQuery } from '@tanstack/react-query';
  import { asyncSingleton, scopeSignal, singleton, token } from 'bough-di'; import { ServiceScope, useAsyncService, useService } from 'bough-di/react';
  import { scopedRoute } from 'bough-di/react-router'; import { Component, Suspense, use } from 'react'; import { createRoot } from 'react-dom/client';
  import { BrowserRouter, Route, Routes } from 'react-router';
  class Boundary extends Component {
    state = {}; static getDerivedStateFromError = (error) => ({ error });
    render() { return this.state.error ? 'failed' : this.props.children; }
  }
  const read = async (signal) => { const response = await fetch('/data', { signal }); if (!response.ok) throw new Error('500'); return response.text(); };
  const Data = token('Data'), rootClient = new QueryClient({ defaultOptions: { queries: { retry: false } } });
  ${code}
  createRoot(document.body).render(<ServiceScope><BrowserRouter><Boundary><Suspense fallback="wait">
    <Routes><Route path="/" element={<Page />} /></Routes></Suspense></Boundary></BrowserRouter></ServiceScope>);`;

async function open(code, response) {
  const wait = deferred();
  const requests = [];
  const answer = (path) => (path === '/data' ? requests.push(path) && wait.promise.then(() => response) : undefined);
  const opened = await openPage(app(code), { framework: 'react', mode: 'production', answer });
  await expect.poll(() => requests.length).toBeGreaterThan(0);
  await opened.page.evaluate(async () => {
    for (let round = 0; round < 3; round++) await gc({ type: 'major', execution: 'async' });
  });
  wait.resolve();
  return { ...opened, requests };
}

it.each([
  [
    "use() of a service's promise",
    'const Page = scopedRoute(() => use(useService(Data).promise), singleton(Data, [], () => ({ promise: read() })));',
  ],
  [
    "a query of the route's own client",
    "const Page = scopedRoute(() => useSuspenseQuery({ queryKey: ['data'], queryFn: () => read() }, useService(QueryClient)).data, singleton(QueryClient));",
  ],
  [
    "a query of the root's client, whose request ends with the route's scope",
    `const Page = scopedRoute(() => useSuspenseQuery({ queryKey: ['data'], queryFn: useService(Data) }, rootClient).data,
      singleton(Data, [scopeSignal], (signal) => () => read(signal)));`,
  ],
])('a page that waits for %s fetches once, through a garbage collection', async (_, code) => {
  const { body, requests } = await open(code, { body: 'data' });
  await body.toBe('data');
  expect(requests).toHaveLength(1);
});

it('beside 3,000 rows, a failed load reaches its boundary once', async () => {
  const { body, requests } = await open(
    `const Row = ({ id }) => <li>{Array.from({ length: 300 }, (_, at) => at * id).join().length}</li>, Shows = () => useAsyncService(Data);
    const Page = scopedRoute(() => <><Boundary><Shows /></Boundary><ul hidden>{Array.from({ length: 3000 }, (_, id) => <Row key={id} id={id} />)}</ul></>,
      asyncSingleton(Data, [], read));`,
    { status: 500, body: '' },
  );
  await body.toBe('failed');
  expect(requests).toHaveLength(1);
});
