import { build as esbuild } from 'esbuild';
import { rolldown } from 'rolldown';
import { build as vite } from 'vite';
import { describe, expect, it } from 'vitest';
import { withFolder } from '../../project.js';
import { buildSnippet, headlines, verdictOf } from './helpers.js';
import { verdictsOn } from './pairs.js';

const each = (cases) =>
  it.each(cases)('%s', async (_, code, faulty, config) =>
    expect(await verdictsOn(code, {}, config)).toEqual(['sound', faulty]),
  );

describe('values that one condition or key picks belong together', () => {
  each([
    [
      'a flag of the module',
      'const Scope = maybe ? WithA : WithB, App = maybe ? «UsesA : UsesB|UsesB : UsesA»; show(<Scope><App /></Scope>);',
      'MISSING: A',
    ],
    [
      'a table of tabs',
      `const tabs = { a: { Scope: WithA, View: UsesA }, b: { Scope: «WithB|WithA», View: UsesB } };
      function Tabs() { const [tab, setTab] = useState('a'); const { Scope, View } = tabs[tab]; return <Scope><View onLeave={setTab} /></Scope>; } show(<Tabs />);`,
      'MISSING: B',
    ],
    [
      "a wizard's steps",
      `const steps = [{ View: UsesA, list: [value(A, 1)] }, { View: «UsesB|UsesA», list: [singleton(B)] }];
      function Wizard() { const [at, go] = useState(0); return <ServiceScope provide={steps[at].list}><i onClick={() => go(1)} />{h(steps[at].View)}</ServiceScope>; } show(<Wizard />);`,
      'warns of MISSING: A',
    ],
    [
      'a flag that a component further down tests again',
      `const Deep = () => (maybe ? <UsesA /> : <«UsesB|UsesA» />), Bar = () => null;
      show(<ServiceScope provide={maybe ? [value(A, 1)] : [singleton(B)]}>{maybe && <Bar />}<Deep /></ServiceScope>);`,
      'warns of MISSING: A',
    ],
  ]);
});

describe('what the build settles is known', () => {
  const under = (list) => `show(<ServiceScope provide={[${list}, singleton(B)]}><UsesA /><UsesB /></ServiceScope>);`;
  const define = {
    define: { __MOCKS__: 'false', 'import.meta.env.DEV': 'false', 'process.env.NODE_ENV': '"production"' },
  };
  each([
    ['the mode', under('«!|»import.meta.env.DEV && value(A, 1)'), 'MISSING: A', define],
    [
      'a variable that is not set',
      under("import.meta.env.VITE_MOCKS «!|=»== 'true' ? value(A, 1) : null"),
      'MISSING: A',
    ],
    ['NODE_ENV', under("process.env.NODE_ENV === '«production|development»' && value(A, 1)"), 'MISSING: A', define],
    [
      'a define, in a statement',
      `const list = []; if («!|»__MOCKS__) list.push(value(A, 1)); ${under('list')}`,
      'MISSING: A',
      define,
    ],
  ]);

  it('and the report says so', async () =>
    expect(
      (await buildSnippet(`const UsesB = () => null; ${under('__MOCKS__ && value(A, 1)')}`, {}, define)).error,
    ).toMatch(/at main.tsx:\d+, under a condition that this build rules out/));
});

describe('get, getAsync, onMount and useLive are requests', () => {
  const root = 'const root = createContainer([«value(A, 1)|»]);';
  each(
    [
      ['in main', `${root} root.get(A);`, 'MISSING: A'],
      ['in a promise', `${root} di.getAsync(root.createScope(), A).then(console.log);`, 'MISSING: A'],
      [
        'through a helper',
        `${root} const get = (Token) => root.get(Token); addEventListener('load', () => get(A));`,
        'MISSING: A',
      ],
      [
        'in a handler',
        `function Save() { const scope = useScope(); return <a onClick={() => scope.get(«A|B»)} />; } show(<WithA><Save /></WithA>);`,
        'MISSING: B',
      ],
      ['onMount', 'show(<WithA><ServiceScope provide={di.onMount([«A|B»], () => {})} /></WithA>);', 'MISSING: B'],
      [
        'useLive',
        "import { useLive } from 'bough-di/preact'; const Name = () => useLive(«A|di.RouteSearch»); show(<ServiceScope provide={di.live(A, maybe)}><Name /></ServiceScope>);",
        'MISSING: RouteSearch',
      ],
    ].map(([name, code, faulty]) => [
      name,
      `${code} show(<><WithA><UsesA /></WithA><WithB><UsesB /></WithB></>);`,
      faulty,
    ]),
  );

  it('get cannot wait for an async service', async () => {
    const code = `const C = token('C'), root = createContainer(di.asyncSingleton(C, [], async () => 1)); «await di.getAsync(root, C);|» root.get(C);
      show(<WithA><WithB><UsesA /><UsesB /></WithB></WithA>);`;
    expect(await verdictsOn(code)).toEqual(['sound', 'NOT_READY: C']);
  });

  it('one on a scope that cannot be told is counted, and a Map is not', async () => {
    const { summary } =
      await buildSnippet(`class Locator { find() { return this.scope.get(A) ?? this.cache.get('key'); } }
      show(<ServiceScope provide={value(A, new Locator())}><UsesA /></ServiceScope>);`);
    expect(summary).toMatch(
      /^main.tsx:\S+ +this.scope.get\(A\): the check cannot tell which scope it asks\nBough checked 1 request, and could not check 1.$/,
    );
  });

  it('an eager service that needs an async one hides no other report', async () => {
    const { error } =
      await buildSnippet(`const C = token('C'), load = (each) => di.asyncSingleton(each, [], async () => 1);
      show(<ServiceScope provide={[load(A), load(C), eager(singleton(B, [C]))]}><UsesA /></ServiceScope>);`);
    expect(headlines(error).sort()).toEqual(['NOT_READY: A', 'NOT_READY: B > C']);
  });
});

describe('a package of services that a bundler has built', () => {
  const source = {
    'index.js': `import { singleton, token } from 'bough-di'; import { useService } from 'bough-di/preact';
      export class Chat { count = 0; add(items) { for (let item of items) { item = item.trim(); this.count++; } } }
      export const Room = token('Room');
      export const chatServices = [singleton(Chat), singleton(Room, [Chat], (chat) => { let seen = 0; seen++; return chat; })];
      export function Bubble() { return useService(Room).count; }`,
  };
  const external = ['bough-di', 'bough-di/preact'];
  const bundlers = {
    esbuild: async (input, minify) =>
      (
        await esbuild({
          entryPoints: [input],
          bundle: true,
          format: 'esm',
          keepNames: true,
          external,
          minify,
          write: false,
        })
      ).outputFiles[0].text,
    Rolldown: async (input, minify) =>
      (await (await rolldown({ input, external })).generate({ minify })).output[0].code,
    Vite: async (entry, minify) =>
      (
        await vite({
          configFile: false,
          logLevel: 'silent',
          build: { write: false, minify, lib: { entry, formats: ['es'] }, rolldownOptions: { external } },
        })
      )[0].output[0].code,
  };

  it.each(Object.keys(bundlers).flatMap((name) => [false, true].map((minify) => [name, minify])))(
    '%s, minified: %s',
    async (name, minify) => {
      const files = {
        'node_modules/chat/package.json':
          '{ "name": "chat", "type": "module", "main": "index.js", "peerDependencies": { "bough-di": "*" } }',
        'node_modules/chat/index.js': await withFolder(source, (folder) =>
          bundlers[name](`${folder}/index.js`, minify),
        ),
      };
      const app = (inside, outside) => `import { Bubble, chatServices } from 'chat';
      show(<ServiceScope provide={value(A, 1)}><UsesA /><ServiceScope provide={chatServices}>${inside}</ServiceScope>${outside}</ServiceScope>);`;
      // Inside a package, Bough is found by its name only if it is installed.
      const config = {
        resolve: {
          alias: {
            'bough-di/preact': `${process.cwd()}/dist/lean/preact.js`,
            'bough-di/preact-iso': `${process.cwd()}/dist/lean/preact-iso.js`,
            'bough-di': `${process.cwd()}/dist/lean/index.js`,
          },
        },
      };
      const verdicts = [];
      for (const parts of [
        ['<Bubble />', ''],
        ['', '<Bubble />'],
      ])
        verdicts.push(verdictOf(await buildSnippet(app(...parts), files, config)));
      expect(verdicts).toEqual(['sound', 'MISSING: Room']);
    },
  );
});

describe('a value that is hard to follow hides only what it could change', () => {
  const gate = (made) => `const Auth = token('Auth'), createAuth = () => ({ Gate: ${made} });
    function App() { const { Gate } = useService(Auth); return <Gate><WithB><UsesB /></WithB>«<WithA><UsesA /></WithA>|<WithA /><UsesA />»</Gate>; }
    show(<ServiceScope provide={singleton(Auth, [], createAuth)}><App /></ServiceScope>);`;
  each([
    ['a wrapper from a service', gate('({ children }) => children'), 'MISSING: A'],
    ['one that may be a scope', gate('WithA'), 'unchecked'],
    [
      'a router that is kept in state',
      `import { Router as Routes } from 'wouter-preact';
      const make = () => h(Routes, { routes: [{ element: <WithB><UsesB /></WithB> }, { element: «<WithA><UsesA /></WithA>|<><WithA /><UsesA /></>» }] });
      function App() { const [router, set] = useState(null); useEffect(() => set(make()), []); return router; } show(<ServiceScope><App /></ServiceScope>);`,
      'MISSING: A',
    ],
  ]);

  it('and verbose names it once, with the number that it hides', async () => {
    const { summary } = await buildSnippet(`const { list } = window; value(A, 1); const Too = () => useService(A);
      show(<ServiceScope provide={list}><UsesA /><Too /></ServiceScope>);`);
    expect(summary.match(/.*this hides.*/g)).toEqual([
      expect.stringMatching(/<ServiceScope provide={list}>.*: this hides 2 requests$/),
    ]);
  });

  it('a place that cannot be read is no place where a request works', async () => {
    const result =
      await buildSnippet(`const Editor = ({ wide }) => <div>{wide && <UsesA />}</div>; window.Editor = Editor;
      show(<ServiceScope><Editor wide={maybe} /><ServiceScope provide={value(A, 1)} /></ServiceScope>);`);
    expect(headlines(result.error)).toEqual(['MISSING: A']);
  });
});
