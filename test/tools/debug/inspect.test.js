import {
  alias,
  all,
  anyKey,
  asyncSingleton,
  composite,
  createContainer,
  decorate,
  defineModule,
  disposeAsync,
  eager,
  factory,
  getAsync,
  keyed,
  lazy,
  onDispose,
  perResolve,
  replace,
  scoped,
  scopedTo,
  scopeSignal,
  singleton,
  token,
  transient,
  value,
} from 'bough-di';
import { inspect, toMermaid, trace } from 'bough-di/debug';
import { describe, expect, it, vi } from 'vitest';
import { disposable, plain } from '../../helpers.js';

const [A, B, C] = ['A', 'B', 'C'].map((name) => token(name));
const [Smtp, Retrying, Logging] = ['Smtp', 'Retrying', 'Logging'].map(plain);

describe('inspect', () => {
  it('tells which module registered a service, and what is under its decorators', () => {
    const mail = defineModule('mail', [defineModule('base', value(B, 1)), singleton(A, Smtp), decorate(A, Retrying)]);
    const route = createContainer(mail).createScope([decorate(A, Logging), scoped(keyed(C, 'k'), Smtp)], 'route');
    const blank = { key: '', decorators: '', scope: 'root', built: false };
    const rows = [
      { ...blank, token: 'B', implementation: '(value)', lifetime: 'value', module: 'base', built: true },
      {
        ...blank,
        token: 'A',
        implementation: 'Smtp',
        lifetime: 'singleton',
        module: 'mail',
        decorators: 'Logging > Retrying',
      },
      { ...blank, token: 'C[k]', implementation: 'Smtp', lifetime: 'scoped', module: '', key: 'k', scope: 'route' },
    ];
    expect(inspect(route)).toEqual(rows);
    expect(inspect(route)).toEqual(rows);
    route.get(A);
    route.get(keyed(C, 'k'));
    expect(inspect(route).map((row) => row.built)).toEqual([true, true, true]);
  });

  it('names every kind of registration, and leaves out hidden ones', () => {
    const Default = token('Default', (self) => transient(self, Smtp));
    const root = createContainer([
      value(A, 0),
      replace(perResolve(A, Smtp)),
      scopedTo('t')(A, Smtp),
      composite(A, Logging),
      alias(B, A),
      asyncSingleton(C, [], async () => 1),
      singleton(anyKey(C), Smtp),
    ]);
    root.get(Default);
    root.get(keyed(C, 1));
    expect(inspect(root).map((row) => `${row.token} ${row.lifetime} ${row.scope} ${row.built}`)).toEqual([
      'A perResolve root false',
      'A scopedTo(t) (none) false',
      'A composite root false',
      'B alias root false',
      'C async singleton root false',
      'C[*] singleton root true',
      'Default transient root false',
    ]);
  });
});

describe('toMermaid', () => {
  it('draws services, wrappers, arguments and what is missing', () => {
    const Arg = token('Arg');
    const root = createContainer([
      singleton(A, Smtp, [lazy(C), factory(B, Arg)]),
      decorate(A, Retrying, [all(B)]),
      transient(B, [Arg], () => 1),
    ]);
    expect(toMermaid(root).split('\n  ')).toEqual([
      'flowchart LR',
      'n0["A<br/>Smtp<br/>singleton<br/>in Retrying"]',
      'n1["B<br/>transient"]',
      'n2["Retrying<br/>decorator"]',
      'n3["Arg<br/>argument"]',
      'n4["C<br/>missing"]',
      'n0 -->|decorated by| n2',
      'n2 -->|all| n1',
      'n0 -.->|factory| n1',
      'n1 --> n3',
      'n0 -.->|lazy| n4',
      'style n4 stroke:#c00,stroke-dasharray:4',
    ]);
  });

  it('keeps a name from being read as a direction', () => {
    expect(toMermaid(createContainer(value(token('my direction LR'), 1)))).toContain('"my direction#32;LR<br/>');
  });

  it('keeps a name as text', () => {
    expect(toMermaid(createContainer(value(token('a"]\n<b>#`é'), 1)))).toBe(
      'flowchart LR\n  n0["a#34;#93;#10;#60;b#62;#35;#96;é<br/>value"]',
    );
  });
});

describe('trace', () => {
  const recorder = () => {
    const log = [];
    return [
      log,
      trace(({ type, scope, implementation }) => log.push([type, implementation, scope.tag].filter(Boolean).join(' '))),
    ];
  };

  it.each([(scope) => scope.dispose(), disposeAsync])(
    'reports scopes and services in the order that things happen (%#)',
    async (end) => {
      const [log, tracing] = recorder();
      const root = createContainer([
        eager(singleton(A, disposable(log, 'Pool'))),
        tracing,
        onDispose(scoped(B, Smtp, [A, scopeSignal]), () => {}),
        decorate(B, Retrying),
        transient(C, [B], function forward(b) {
          return b;
        }),
      ]);
      root.createScope([tracing, value(Smtp, 1)], 'route').get(factory(C, Smtp))(2);
      await end(root);
      expect(log).toEqual([
        'open',
        'build Pool',
        'open route',
        'build Smtp route',
        'build Retrying route',
        'build forward route',
        'dispose Smtp route',
        'close route',
        'Pool',
        'dispose Pool',
        'close',
      ]);
    },
  );

  it('times a build, and an async one from the start of its load', async () => {
    let now = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => now);
    const durations = [];
    const root = createContainer([
      trace((event) => event.type === 'build' && durations.push([event.token, event.duration])),
      singleton(A, [], () => (now += 3)),
      asyncSingleton(B, [], () => Promise.resolve().then(() => (now += 40))),
    ]);
    root.get(A);
    await getAsync(root, B);
    expect(durations).toEqual([
      ['A', 3],
      ['B', 40],
    ]);
  });

  it('logs an error from its listener, and changes nothing', () => {
    const report = vi.spyOn(console, 'error').mockImplementation(() => {});
    const root = createContainer([trace(() => JSON.parse('{')), singleton(A, Smtp)]);
    expect(root.get(A)).toBeInstanceOf(Smtp);
    root.dispose();
    expect(report).toHaveBeenCalledTimes(3);
  });
});

it('a class whose static name is no text counts as unnamed', () => {
  const Odd = Object.defineProperty(class {}, 'name', { value: () => 'a method' });
  expect(inspect(createContainer(singleton(Odd)))[0].token).toBe('(class)');
});
