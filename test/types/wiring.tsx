// Compiled, never run. Each `@ts-expect-error` fails the test if its line compiles.

import {
  alias,
  all,
  anyKey,
  asyncSingleton,
  composite,
  createContainer,
  currentScope,
  decorate,
  decorator,
  type Entry,
  entries,
  factory,
  family,
  fields,
  getAsync,
  ifMissing,
  intercept,
  keyed,
  lazy,
  type Owned,
  onActivated,
  onDispose,
  optional,
  options,
  owned,
  RouteParams,
  requestedKey,
  type Scope,
  scoped,
  scopedTo,
  scopeSignal,
  service,
  singleton,
  type Token,
  token,
  transient,
  value,
} from 'bough-di';
import { verify } from 'bough-di/debug';
import { Inspector } from 'bough-di/inspector';
import { ServiceScope, useAsyncService, useService } from 'bough-di/preact';
import { scopedRoute } from 'bough-di/preact-iso';
import { withSignals } from 'bough-di/signals';
import { Route } from 'preact-iso';
import * as v from 'valibot';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** `exactly<T>()(x)` compiles only if `x` has the type `T`, and not `any`. */
declare const exactly: <Expected>() => <Actual>(
  actual: Actual,
  ...proof: Same<Actual, Expected> extends true ? [] : [never]
) => void;

interface Logger {
  log(text: string): void;
}
const Logger = token<Logger>('Logger');
const Url = token<string>('Url');
const Port = token<number>('Port');
abstract class Api {
  abstract call(): string;
}
declare class ConsoleLogger implements Logger {
  log(text: string): void;
  level: number;
}
declare class HttpApi extends Api {
  constructor(url: string, port: number, logger?: Logger);
  call(): string;
}
declare class Prefixed implements Logger {
  constructor(inner: Logger, prefix: string);
  log(text: string): void;
}
declare class Fan implements Logger {
  constructor(members: Logger[]);
  log(text: string): void;
}
declare const logger: Logger;

const scope = createContainer([
  [singleton(Logger, ConsoleLogger), false, null, undefined, [withSignals()]],
  singleton(ConsoleLogger),
  scoped(Api, HttpApi, [Url, Port]),
  transient(HttpApi, [Url, Port, ConsoleLogger]),
  scopedTo('route')(HttpApi, [Url, Port, optional(Logger)]),
  singleton(Port, [Url, all(Logger), lazy(Api)], (url, loggers, api) => {
    exactly<[string, Logger[], () => Api]>()([url, loggers, api] as [typeof url, typeof loggers, typeof api]);
    return 1;
  }),
  decorate(Logger, Prefixed, [Url]),
  decorate(Port, [Url], (inner, url) => inner + url.length),
  composite(Logger, Fan),
  composite(Port, [], (ports) => ports.length),
  intercept(Api, [Logger], (call, log) => log.log(String(call.method))),
  alias(Logger, ConsoleLogger),
  asyncSingleton(Port, [Url], async (url) => url.length),
  onDispose(
    onActivated(singleton(ConsoleLogger), [Port], (own, port) => (own.level = port)),
    (own) => own.log('bye'),
  ),
  options(token<{ tries: number }>('Retry'), 'retry', v.object({ tries: v.number() })),
]);

exactly<Api>()(scope.get(Api));
exactly<Logger | undefined>()(scope.get(optional(Logger)));
exactly<() => Logger[]>()(scope.get(lazy(all(Logger))));
exactly<(url: string, port: number) => Owned<Api>>()(scope.get(factory(owned(Api), Url, Port)));
exactly<{ url: string; api: () => Api }>()(scope.get(fields({ url: Url, api: lazy(Api) })));
exactly<Entry<Logger>[]>()(scope.get(entries(anyKey(Logger))));
exactly<string>()(scope.get(keyed(Url, 'cdn')));
exactly<Scope>()(scope.get(currentScope));
exactly<AbortSignal>()(scope.get(scopeSignal));
exactly<Promise<number>>()(getAsync(scope, Port));
exactly<Logger[]>()(useService(all(Logger)));
exactly<Api>()(useAsyncService(Api));

// @ts-expect-error a missing dependency
singleton(Api, HttpApi, [Url]);
// @ts-expect-error no list at all
singleton(HttpApi);
// @ts-expect-error no list at all, with a token
singleton(Api, HttpApi);
// @ts-expect-error misordered dependencies
scoped(Api, HttpApi, [Port, Url]);
// @ts-expect-error a wrong dependency
transient(HttpApi, [Url, Logger]);
// @ts-expect-error one dependency too many
singleton(ConsoleLogger, [Url]);
// @ts-expect-error an optional dependency for a required parameter
singleton(HttpApi, [optional(Url), Port]);
// @ts-expect-error a class of the wrong type
singleton(Api, ConsoleLogger);
// @ts-expect-error an abstract class cannot be built
singleton(Api);
// @ts-expect-error a product of the wrong type
singleton(Port, [Url], (url) => url);
// @ts-expect-error a function that takes more than its list gives
singleton(Port, [Url], (_url: string, port: number) => port);
// @ts-expect-error a function in a class's place
singleton(Port, () => 1);
// @ts-expect-error a value of the wrong type
value(Port, '80');
// @ts-expect-error a value of a wider type
value(ConsoleLogger, logger);
// @ts-expect-error a default of the wrong type
token<number>('Port', (self) => value(self, ''));
// @ts-expect-error a modifier knows the type of its registration
onDispose(ifMissing(value(Port, 80)), (port) => port.length);
// @ts-expect-error a decorator that lacks its own dependency
decorate(Logger, Prefixed);
// @ts-expect-error a decorator of another type
decorate(Api, Prefixed, [Url]);
// @ts-expect-error an alias of a wider type
alias(ConsoleLogger, Logger);
// @ts-expect-error an async product of the wrong type
asyncSingleton(Port, [], async () => '80');
// @ts-expect-error a schema of the wrong type
options(token<{ tries: number }>('Retry'), 'retry', v.object({ tries: v.string() }));
// @ts-expect-error a factory's argument of the wrong type
scope.get(factory(Api, Url))(80);
// @ts-expect-error a token is no registration
createContainer([Url]);
// @ts-expect-error a class is no registration
createContainer([ConsoleLogger]);
// @ts-expect-error a modifier takes one registration
ifMissing([value(Url, '')]);
// @ts-expect-error a wrapper cannot be registered
value(all(Url), []);
// @ts-expect-error read-only
scope.disposed = true;

interface Entity<T> {
  new (): T;
}
declare class Repository<T> {
  constructor(entity: Entity<T>, api: Api);
  find(): T;
}
const Repo = family<<T>(entity: Entity<T>) => Token<Repository<T>>>('Repo');
scoped(anyKey(Repo), Repository, [requestedKey, Api]);
exactly<ConsoleLogger>()(scope.get(Repo(ConsoleLogger)).find());
// @ts-expect-error a key of the wrong type
Repo('user');
// @ts-expect-error a member of the wrong type
scoped(Repo(ConsoleLogger), ConsoleLogger);

service({ as: Api, lifetime: singleton, deps: [Url, Port] })(HttpApi);
service({ as: [Logger, ConsoleLogger] })(ConsoleLogger);
decorator({ of: Logger, deps: [Url] })(Prefixed);
// @ts-expect-error misordered dependencies in a mark
service({ deps: [Port, Url] })(HttpApi);
// @ts-expect-error missing dependencies in a mark
service()(HttpApi);
// @ts-expect-error a class that does not serve every token
service({ as: [Logger, Api] })(ConsoleLogger);
// @ts-expect-error a wrong dependency in a decorator's mark
decorator({ of: Logger, deps: [Port] })(Prefixed);
// @ts-expect-error the same, in decorator syntax
@service({ deps: [Port] })
export class Marked {
  constructor(readonly url: string) {}
}

const Thread = scopedRoute(
  ({ id }: { id?: string }) => <p>{id}</p>,
  [singleton(Url, [RouteParams], ({ id }) => `/${id}`)],
);
verify([], [Thread, [value(Url, '')], { tag: 'dialog', uses: [Url] }]);
export const page = (
  <ServiceScope provide={[value(Url, '')]}>
    <Route path="/:id" component={Thread} />
    <Inspector />
  </ServiceScope>
);
