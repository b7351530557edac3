// Compiled by types.test.js, with the types of React 18 and of 19.

import { all, createContainer, RouteParams, singleton, token } from 'bough-di';
import { verify } from 'bough-di/debug';
import {
  createScopedRoute,
  ServiceProvider,
  ServiceScope,
  useAsyncService,
  useScope,
  useService,
} from 'bough-di/react';
import { lazy, memo } from 'react';

const Title = token<string>('Title');
const scopedRoute = createScopedRoute(() => ({
  params: {} as Record<string, string | undefined>,
  navigate: async () => {},
}));

const Page = ({ size }: { size: number }) => {
  const titles: string[] = [...useService(all(Title)), useAsyncService(Title), useScope().get(Title)];
  return <p>{titles.slice(size)}</p>;
};
const Route = scopedRoute(
  memo(Page),
  singleton(Title, [RouteParams], ({ id }) => `${id}`),
);
const Lazy = lazy(async () => ({ default: Route }));

export const problems = verify([], [Route]);
export const app = (
  <ServiceProvider scope={createContainer()}>
    <ServiceScope tag="page">
      <Lazy size={1} />
      {/* @ts-expect-error a route takes its page's props */}
      <Route size="1" />
    </ServiceScope>
  </ServiceProvider>
);
