// An app that uses every export but the plugins and those for React, and prints what came of each.

import * as di from 'bough-di';
import { inspect, toMermaid, trace, verify } from 'bough-di/debug';
import { Inspector } from 'bough-di/inspector';
import {
  createScopedRoute,
  ServiceProvider,
  ServiceScope,
  useAsyncService,
  useLive,
  useScope,
  useService,
} from 'bough-di/preact';
import { scopedRoute, withNavigation } from 'bough-di/preact-iso';
import { RouteQuery, withSignals } from 'bough-di/signals';
import { h, render } from 'preact';
import { ErrorBoundary, LocationProvider, Route, Router } from 'preact-iso';
import { number } from 'valibot';

const [Word, Alias, Fake, Count, Port, Load, Page, Closed] = [...'ABCDEFGH'].map((name) => di.token(name));
const Named = di.family('Named');
const log = [];
class Greeter {
  greet() {
    return 'hello';
  }
}
class Marked {}
class Wrapping {
  constructor(inner) {
    this.inner = inner;
  }
}
class Tagged {}
class Shared {}
di.service()(Marked);
di.decorator({ of: Marked })(Wrapping);

/** What a page shows under a router of its own. */
function onAnyRouter() {
  const host = document.createElement('p');
  const ownRoute = createScopedRoute(() => ({ params: { id: '7' }, search: 'q=!', navigate() {} }));
  const Own = ownRoute(
    () => useService(Word) + useService(di.RouteParams).id + useLive(Port) + useLive(di.RouteSearch).get('q'),
  );
  render(h(ServiceScope, { provide: [withNavigation(), di.fake(Word, 'fake'), di.live(Port, 8)] }, h(Own)), host);
  return host.textContent;
}

async function main() {
  const services = [
    withSignals(),
    di.withMeta(di.value(Word, 'a'), 'meta'),
    di.defineModule('words', [di.value(Word, 'b'), di.ifMissing(di.value(Word, 'unused'))]),
    di.decorate(Word, [], (inner) => inner.toUpperCase()),
    di.composite(Word, [], (members) => members.join('+')),
    di.alias(Alias, Port),
    di.override(di.value(Fake, 'fake')),
    di.replace(di.value(Fake, 'real')),
    di.eager(di.onActivated(di.singleton(Greeter), [], () => log.push('activated'))),
    di.intercept(Greeter, [], (call) => `${call.proceed()}!`),
    di.onDispose(di.value(Closed, 'closed'), (text) => log.push(text)),
    di.scoped(di.anyKey(Named), [di.requestedKey], (key) => `any ${key}`),
    di.value(di.keyed(Named, 'own'), 'own'),
    di.transient(Count, [Port], (port) => port + 1),
    di.scopedTo('route')(Tagged),
    di.perResolve(Shared),
    di.asyncSingleton(Load, [], async () => 'loaded'),
    di.scan([Marked, Wrapping]),
    di.value(di.Configuration, { port: 80 }),
    di.options(Port, 'port', number()),
    await di.loadModules(
      { modules: [{ key: 'log' }] },
      { log: () => trace(({ type }) => type === 'close' && log.push(type)) },
    ),
  ];
  const root = di.createContainer(services);
  const [words, alias, fake] = [Word, Alias, Fake].map((each) => root.get(each));
  const result = {
    simple: [words, alias, fake, root.get(Greeter).greet(), root.get(Named('x')), root.get(Named('own'))],
    lists: [root.get(di.all(Word)), root.get(di.entries(Word))[0].meta, root.get(di.fields({ port: Port }))],
    later: [root.get(di.lazy(Count))(), root.get(di.factory(Count, Port))(1), root.get(di.owned(Count)).value],
    scopes: [
      root.get(di.currentScope) === root,
      root.get(di.scopeSignal).aborted,
      root.get(di.optional(Page)) ?? 'none',
    ],
    parent: root.createScope(di.value(Port, 1)).get(di.fromParent(Port)),
    scanned: root.get(Marked).inner instanceof Marked,
    loaded: await di.getAsync(root, Load),
    fault: await di.getAsync(root, Page).catch((error) => error instanceof di.ContainerError && error.code),
    anyRouter: onAnyRouter(),
    debug: [
      inspect(root).length > 10,
      toMermaid(root).split('\n')[0],
      verify(di.singleton(Page, [Port], String))[0].code,
    ],
  };

  const View = scopedRoute(
    function View() {
      const page = [useAsyncService(Page), useScope().tag, useService(Tagged) instanceof Tagged];
      const finish = async () => {
        log.length = 1;
        await di.disposeAsync(root);
        document.title = JSON.stringify({ ...result, page, log: [...new Set(log)].sort() });
      };
      return h('button', { type: 'button', onClick: finish }, 'Finish');
    },
    [
      di.awaited(Page),
      di.value(di.Revalidate, async () => {}),
      di.onMount([Word], () => () => log.push('stopped')),
      di.asyncScoped(Page, [di.RouteParams, RouteQuery, di.Navigate], async (params, query, go) => [
        params,
        query.value,
        typeof go,
      ]),
    ],
  );
  const router = h(LocationProvider, null, h(Router, null, h(Route, { default: true, component: View })));
  render(
    h(ServiceProvider, { scope: root }, h(ServiceScope, null, h(ErrorBoundary, null, router), h(Inspector))),
    document.body,
  );
}
main();
