// Each slip is marked /*<*/ so /*>*/, and is followed by what its error must say. Nothing else may be an error.

import { asyncSingleton, composite, decorate, type Live, live, onMount, scoped, scopedTo, service, singleton, type Token, token, value } from 'bough-di';

const Url = token<string>('Url');
const Port = token<number>('Port');
const Size = token<{ size: number }>('Size');
interface Api {
  call(): string;
}
const Api = token<Api>('Api');
declare class Http implements Api {
  constructor(url: string, port: number);
  call(): string;
}
declare class Retrying implements Api {
  constructor(inner: Api, url: string, port: number);
  call(): string;
}
declare class Fan implements Api {
  constructor(members: Api[], url: string, port: number);
  call(): string;
}
declare class Other {
  other: true;
}
declare class Optional {
  constructor(port: number, url?: string);
}

singleton(Http, /*<*/ [Port, Url] /*>*/); // Token<number>.*Dependency<string>
singleton(Api, Http, /*<*/ [Port, Url] /*>*/); // Token<number>.*Dependency<string>
singleton(Size, [Port, Url], /*<*/ (url: string, port: number) => ({ size: port + url.length }) /*>*/); // 'number' is not assignable to type 'string'
decorate(Api, Retrying, /*<*/ [Port, Url] /*>*/); // Token<number>.*Dependency<string>
composite(Api, Fan, /*<*/ [Port, Url] /*>*/); // Token<number>.*Dependency<string>
asyncSingleton(Port, [Port, Url], /*<*/ async (_: string, port: number) => port /*>*/); // 'number' is not assignable to type 'string'

scoped(Http, /*<*/ [Url] /*>*/); // has 1 element.*requires 2
scopedTo('route')(Api, Http, /*<*/ [Url] /*>*/); // requires 2|port: Dependency
singleton(Port, [Url], /*<*/ (_: string, port: number) => port /*>*/); // too few arguments
decorate(Api, Retrying, /*<*/ [Url] /*>*/); // has 1 element.*requires 2
composite(Api, Fan, /*<*/ [Url] /*>*/); // has 1 element.*requires 2
asyncSingleton(Port, [Url], /*<*/ async (_: string, port: number) => port /*>*/); // too few arguments

singleton(/*<*/ Http /*>*/); // needs a list of its dependencies
singleton(Api, /*<*/ Http /*>*/); // needs a list of its dependencies
singleton(Port, /*<*/ () => 1 /*>*/); // needs a dependency list before it
singleton(/*<*/ Port /*>*/, [Url]); // needs a class
decorate(Api, /*<*/ Retrying /*>*/); // needs a list of its dependencies
decorate(Api, /*<*/ (inner: Api) => inner /*>*/); // needs a dependency list before it
composite(Api, /*<*/ Fan /*>*/); // needs a list of its dependencies
asyncSingleton(Port, /*<*/ async () => 1 /*>*/); // needs a dependency list before it

singleton(Size, [], /*<*/ () => ({ size: '3' }) /*>*/); // 'string' is not assignable to type 'number'
singleton(Api, /*<*/ Other /*>*/); // 'call' is missing
singleton(Size, /*<*/ Http /*>*/, [Url, Port]); // 'size' is missing
decorate(Size, [], /*<*/ () => ({ size: '3' }) /*>*/); // 'string' is not assignable to type 'number'
decorate(Size, /*<*/ Retrying /*>*/, [Url, Port]); // 'call' is missing
composite(Port, [], /*<*/ (ports) => ports.join() /*>*/); // 'string' is not assignable to type 'number'
asyncSingleton(Size, [], /*<*/ async () => ({ size: '3' }) /*>*/); // 'string' is not assignable to type 'number'

singleton(Port, [], /*<*/ async () => 1 /*>*/); // asyncSingleton
singleton(Size, [Url], /*<*/ async (url) => ({ size: url.length }) /*>*/); // asyncSingleton

token<number>('x', () => value(/*<*/ Url /*>*/, 'a')); // 'string' is not assignable to type 'number'
token<number>('x', () => singleton(/*<*/ Url /*>*/, [], () => 'a')); // 'string' is not assignable to type 'number'|TokenLike<number>
singleton(Optional, /*<*/ [Port, undefined] /*>*/); // 'undefined' is not assignable
value(/*<*/ () => 1 /*>*/, 1); // TokenLike

// Right programs.
const Level = token<{ level: 'info' | 'warn'; tags: string[] }>('Level');
const Mode = token<'on' | 'off'>('Mode');
const Pair = token<[string, number]>('Pair');
singleton(Level, [], () => ({ level: 'info', tags: ['a'] }));
singleton(Level, [Url], (url) => ({ level: 'info', tags: [url] }));
singleton(Mode, [], () => 'on');
scoped(Pair, [], () => ['a', 1]);
asyncSingleton(Level, [], async () => ({ level: 'info', tags: [] }));
asyncSingleton(Mode, [], async () => 'on');
asyncSingleton(Pair, [Url], async (url) => [url, 1]);
decorate(Mode, [], () => 'off');
composite(Level, [], () => ({ level: 'warn', tags: [] }));
singleton(token<Promise<number>>('Promised'), [], async () => 1);
singleton(Optional, [Port]);
singleton(Optional, [Port, Url]);
singleton<Api, [string, number]>(Api, Http, [Url, Port]);
token<Api>('Api', (self) => singleton(self, Http, [Url, Port]));
token<'a' | 'b'>('Letter', (self) => value(self, 'a'));
export const generic = <T>(target: Token<T>, made: T) => [singleton(target, [Url], (_) => made), asyncSingleton(target, [], async () => made), decorate(target, [], (inner) => inner)];

declare class Db {
  private constructor();
  static open(): Promise<Db>;
  query(): string;
}
declare class Guarded {
  protected constructor();
  static make(): Guarded;
  guarded: true;
}
asyncSingleton(Db, [], () => Db.open());
singleton(Guarded, [], () => Guarded.make());
singleton(Url, [Db], (db) => db.query());
singleton(Port, [Db], /*<*/ (db) => db /*>*/); // 'Db' is not assignable to type 'number'
singleton(/*<*/ Db /*>*/); // needs a class that can be built

declare class Listed {
  static deps: readonly [typeof Url, typeof Port];
  constructor(url: string, port: number);
}
declare class Loose {
  static deps: (typeof Url | typeof Port)[];
  constructor(url: string, port: number);
}
declare class Misordered {
  static deps: readonly [typeof Port, typeof Url];
  constructor(url: string, port: number);
}
service()(Listed);
service({ lifetime: singleton })(Loose);
service()(/*<*/ Misordered /*>*/); // Token<number>.*Dependency<string>

const User = token<Live<{ name: string }>>('User');
live(User, { /*<*/ name: 1 /*>*/ }); // 'number' is not assignable to type 'string'
live(/*<*/ Url /*>*/, ''); // Live<
onMount([Url], /*<*/ (port: number) => void port /*>*/); // 'string' is not assignable to type 'number'
onMount([/*<*/ 'Url' /*>*/], () => {}); // Dependency
onMount([Url], /*<*/ async () => {} /*>*/); // Promise<void>
