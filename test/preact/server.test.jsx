import { asyncScoped, createContainer, scoped, token, transient, value } from 'bough-di';
import { ServiceProvider, ServiceScope, useAsyncService, useService } from 'bough-di/preact';
import { Suspense } from 'preact/compat';
import { renderToString, renderToStringAsync } from 'preact-render-to-string';
import { expect, it, vi } from 'vitest';
import { deferred, rejection } from '../helpers.js';
import { tracked } from './helpers.jsx';

const [User, Session, Profile] = ['User', 'Session', 'Profile'].map((name) => token(name));
const Greeting = () => <p>{useService(Session).args[0]}</p>;
const Details = () => <p>{useAsyncService(Profile)}</p>;

/** Renders a request as a server would. */
async function serve(registrations, page, renderer = renderToStringAsync) {
  const scope = createContainer(registrations);
  try {
    return await renderer(<ServiceProvider scope={scope}>{page}</ServiceProvider>);
  } finally {
    scope.dispose();
  }
}

it('a hoisted element gets a new scope at each request', async () => {
  const Service = tracked();
  const page = (
    <ServiceScope provide={transient(Session, Service, [User])}>
      <Greeting />
    </ServiceScope>
  );
  expect(await serve(value(User, 'ann'), page, renderToString)).toBe('<p>ann</p>');
  expect(await serve(value(User, 'bo'), page, renderToString)).toBe('<p>bo</p>');
  expect(Service.all.map((each) => each.disposals)).toEqual([1, 1]);
});

it('interleaved requests share nothing', async () => {
  const Service = tracked();
  const gates = { ann: deferred(), bo: deferred() };
  const services = [
    scoped(Session, Service, [User]),
    asyncScoped(Profile, [Session], async ({ args: [name] }) => `${name} ${await gates[name].promise}`),
  ];
  const page = (
    <ServiceScope provide={services}>
      <Greeting />
      <Suspense fallback="">
        <Details />
        <Greeting />
      </Suspense>
    </ServiceScope>
  );
  const [first, second] = ['ann', 'bo'].map((name) => serve(value(User, name), page));
  const text = async (html) =>
    (await html)
      .replace(/<[^>]*>/g, ' ')
      .trim()
      .replace(/ +/g, ' ');
  gates.bo.resolve(2);
  expect(await text(second)).toBe('bo bo 2 bo');
  gates.ann.resolve(1);
  expect(await text(first)).toBe('ann ann 1 ann');
  expect(Service.all.map((each) => each.disposals)).toEqual([1, 1]);
});

it('a failed load fails the request, and is not tried for ever', async () => {
  const load = vi.fn(() => Promise.reject(new Error('offline')));
  const error = await rejection(
    serve(
      asyncScoped(Profile, [], load),
      <Suspense fallback="">
        <Details />
      </Suspense>,
    ),
  );
  expect([error.message, load.mock.calls.length]).toEqual(['offline', 1]);
});
