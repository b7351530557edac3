import { describe, expect, it } from 'vitest';
import { buildSnippet, headlines } from './helpers.js';

// Each of these provides the token T. With T as A it must build and be checked, and with T as B it must not.
const lists = {
  'a spread': 'const base = [value(T, 1)]; const list = [...base];',
  'a condition': 'const list = [maybe && value(T, 1), maybe ? null : []];',
  'a condition of run time': 'const isOn = !maybe; const list = [isOn && value(T, 1)];',
  'a map': 'const list = [T].map((each) => value(each, 1));',
  'a filter and a concat': 'const list = [].concat([maybe && value(T, 1)]).filter(Boolean).flat();',
  'entries of an object': 'const list = Object.entries({ one: T }).flatMap(([key, each]) => [value(each, key)]);',
  'a function with options':
    'function make({ target = T, ...rest } = {}) { if (rest.no) return []; return [value(target, 1)]; } const list = make();',
  'pushes in a loop': 'const list = []; for (const each of [T]) if (maybe) list.push(value(each, 1));',
  'a loop over keys':
    'const tokens = [token("Other"), T]; const made = []; for (const i in tokens) made.push(value(T, i)); const list = made;',
  'a switch':
    'function make() { switch (maybe) { case "a": return value(T, 1); default: return []; } } const list = make();',
  'an assignment': 'let list = []; if (maybe) list = [value(T, 1)];',
  modifiers: 'const list = di.withMeta(di.ifMissing(eager(di.onDispose(singleton(T, [], () => 1), () => {}))), {});',
  'a module': 'const list = di.defineModule("m", [di.defineModule("n", value(T, 1))]);',
  'an alias': 'const Other = token("Other"); const list = [value(Other, 1), alias(T, Other)];',
  'a mark': 'class Marked {} service({ as: T })(Marked); const list = scan([Marked]);',
  'a rule':
    'class Base {} class Picked extends Base {} const list = scan({ Picked, Base }, { extends: Base, name: /^Pi/, as: T });',
  'a catalog': 'const list = await di.loadModules("/m.json", { one: async () => value(T, 1) });',
  'a static member': 'class Feature { static list = [value(T, 1)]; } const list = Feature.list;',
  TypeScript: 'enum Kind { One = "one" } const list = ({ one: [value(T!, 1)] } satisfies object)[Kind.One] as never;',
};

// Each of these renders UsesA inside a scope that is given `list`.
const trees = {
  children:
    'const Wrap = ({ children }) => <ServiceScope provide={list}><div>{children}</div></ServiceScope>; show(<Wrap><UsesA /></Wrap>);',
  'spread props': 'const Wrap = (props) => <ServiceScope provide={list} {...props} />; show(<Wrap><UsesA /></Wrap>);',
  h: 'show(h(ServiceScope, { provide: list }, h(Fragment, null, h(UsesA))));',
  'a container':
    'const root = createContainer(); show(<ServiceProvider scope={root.createScope(list)}><UsesA /></ServiceProvider>);',
  'a container in state':
    'function App() { const [scope] = useState(() => createContainer(list)); return <ServiceProvider scope={scope}><UsesA /></ServiceProvider>; } show(<App />);',
  'a child of useScope':
    'function App() { const scope = useScope(); return <ServiceProvider scope={useMemo(() => scope.createScope(list), [])}><UsesA /></ServiceProvider>; } show(<ServiceScope><App /></ServiceScope>);',
  'a route': 'const Page = scopedRoute(memo(UsesA), list); show(<Router><Route path="/" component={Page} /></Router>);',
  'a table of routes':
    'const routes = [{ path: "/", Page: scopedRoute(UsesA, list) }]; show(<Router>{routes.map(({ path, Page }) => <Page path={path} />)}</Router>);',
  lazy: 'const Page = lazy(async () => ({ default: UsesA })); show(<ServiceScope provide={list}><Suspense><Page /></Suspense></ServiceScope>);',
  'a render prop':
    'const Wrap = ({ row }) => <ServiceScope provide={list}>{row(1)}</ServiceScope>; show(<Wrap row={() => <UsesA />} />);',
  'a higher-order component':
    'const withList = (Inner) => (props) => <ServiceScope provide={list}><Inner {...props} /></ServiceScope>; const Page = withList(UsesA); show(<Page />);',
  'a class':
    'class Wrap extends Component { body() { return this.props.children; } render() { return <ServiceScope provide={list}>{this.body()}</ServiceScope>; } } show(<Wrap><UsesA /></Wrap>);',
  'rows of data':
    'show(<ServiceScope provide={list}>{JSON.parse(maybe).filter(Boolean).map(() => <UsesA />)}</ServiceScope>);',
  'a context':
    'const Theme = createContext(); show(<ServiceScope provide={list}><Theme.Provider><Theme.Consumer>{() => <UsesA />}</Theme.Consumer></Theme.Provider></ServiceScope>);',
  'composed providers':
    'const Wrap = (props) => <ServiceScope provide={list}>{props.children}</ServiceScope>; show([Fragment, Wrap].reduceRight((inner, Each) => <Each>{inner}</Each>, <UsesA />));',
  'a reassigned element':
    'let content = <UsesA />; content = <ServiceScope provide={list}>{cloneElement(content)}</ServiceScope>; show(content);',
  'a callback': 'addEventListener("load", () => show(<ServiceScope provide={list}><UsesA /></ServiceScope>));',
  recursion:
    'const Tree = ({ depth, path }) => <ServiceScope provide={[list]}><UsesA />{maybe && <Tree depth={depth + 1} path={path + "/"} />}</ServiceScope>; show(<Tree depth={0} path="" />);',
  'a prop that hides it elsewhere':
    'const Layout = ({ full }) => full && <UsesA />; show([<ServiceScope><Layout full={false} /></ServiceScope>, <ServiceScope provide={list}><Layout full /></ServiceScope>]);',
};

async function expectFollowed(code) {
  const sound = await buildSnippet(`const T = A; ${code}`);
  expect(sound).toMatchObject({ error: '', warnings: [], summary: 'Bough checked 1 request, and could not check 0.' });
  // A registration that no scope lists keeps A from being reported only because nothing registers it.
  expect(headlines((await buildSnippet(`const T = B; value(A, 0); ${code}`)).error)).toEqual(['MISSING: A']);
}

it.each(Object.entries(lists))('follows a list made with %s', (_, code) =>
  expectFollowed(`${code} show(<ServiceScope provide={list}><UsesA /></ServiceScope>);`),
);

it.each(Object.entries(trees))('follows a tree made with %s', (_, code) =>
  expectFollowed(`const list = value(T, 1); ${code}`),
);

describe('raises no false alarm on', () => {
  const app = 'show(<ServiceScope provide={list}><UsesA /></ServiceScope>);';
  it.each([
    ['a list from unread code', `const list = window.make(A); ${app}`],
    ['a list from a method', `class Maker { make() { return value(A, 1); } } const list = new Maker().make(); ${app}`],
    [
      'a list that a method fills',
      `const list = []; class Registry { add() { list.push(value(A, 1)); } } new Registry().add(); ${app}`,
    ],
    ['a list that unread code fills', `const list = []; window.fill(list, { A }); ${app}`],
    [
      'a list that a method assigns',
      `let list; class Setup { run() { list = value(A, 1); } } new Setup().run(); ${app}`,
    ],
    ['a list in a map', `const lists = new Map([[1, value(A, 1)]]); const list = lists.get(1); ${app}`],
    ['a list from a generator', `function* make() { yield value(A, 1); } const list = [...make()]; ${app}`],
    ['a list from a getter', `const { list } = { get list() { return value(A, 1); } }; ${app}`],
    ['a list from a namespace', `namespace Lists { export const all = value(A, 1); } const list = Lists.all; ${app}`],
    [
      'a list from a bound function',
      `const make = (each) => value(each, 1); const list = make.bind(null, A)(); ${app}`,
    ],
    [
      'a mark that unread code applies',
      `class Marked {} window.apply(service({ as: A }), Marked); const list = scan([Marked]); ${app}`,
    ],
    [
      'a computed key',
      'const Row = () => useService(keyed(A, "k")); show(<ServiceScope provide={value(keyed(A, maybe), 1)}><Row /></ServiceScope>);',
    ],
    [
      'a computed tag',
      'show(<ServiceScope tag={maybe} provide={scopedTo("x")(A, [], () => 1)}><UsesA /></ServiceScope>);',
    ],
    [
      'an unknown wrapper',
      'const { Wrap } = window; value(A, 1); show(<ServiceScope><Wrap><UsesA /></Wrap></ServiceScope>);',
    ],
    [
      'an element shown elsewhere',
      'value(A, 1); const Page = () => <b onClick={() => window.dialogs.open(<UsesA />)} />; show(<ServiceScope><Page /></ServiceScope>);',
    ],
    ['a scope from elsewhere', 'value(A, 1); show(<ServiceProvider scope={window.scope}><UsesA /></ServiceProvider>);'],
    [
      'a test with has',
      'const Page = () => useScope().has(A) && <UsesA />; show(<ServiceScope><Page /></ServiceScope>);',
    ],
    [
      'a try block',
      'function Page() { try { return useService(B); } catch {} } show(<ServiceScope><Page /></ServiceScope>);',
    ],
    ['a component that nothing renders', 'show(<ServiceScope />);'],
  ])('%s, and counts it as not checked', async (_, code) => {
    const result = await buildSnippet(code);
    expect(result).toMatchObject({ error: '', warnings: [] });
    expect(result.summary).toMatch(/^main\.tsx:\d+:\d+ {2}useService\(.*\): \w.*Bough checked 0 requests/s);
  });

  it.each([
    'const tokens = [B, A]; const list = []; for (let i = 0; i < 2; i++) list.push(value(tokens[i], 1));',
    'const make = (n) => (n > 9 ? value(A, 1) : [make(n + 1), make(n + 2)]); const list = make(0);',
  ])('%s', async (code) => expect((await buildSnippet(code + app)).error).toBe(''));

  it('alternatives that would clash if both were listed', async () => {
    const list = 'maybe ? [singleton(A, [B], () => 1), singleton(B)] : [scoped(A, [B], () => 1), scoped(B)]';
    expect((await buildSnippet(`const list = ${list}; ${app}`)).error).toBe('');
  });
});

it('reports a token that nothing can register, though its scope is not known', async () => {
  expect(
    headlines((await buildSnippet('show(<ServiceScope provide={window.list}><UsesA /></ServiceScope>);')).error),
  ).toEqual(['MISSING: A']);
});

it('follows barrels, circular imports, globs and imports with a template', async () => {
  const files = {
    'barrel.ts': "export * from './a'; export * as inner from './b'; export * from 'bough-di/preact';",
    'a.ts': "import { token } from 'bough-di'; import './barrel'; export const C = token('C');",
    'b.ts': "export { C as default } from './barrel';",
    'lists/one.ts': "import { value } from 'bough-di'; import { C } from '../a'; export default value(C, 1);",
    'pages/one.tsx': "import { inner, useService as use } from '../barrel'; export default () => use(inner.default);",
  };
  const code = (pattern) => `const Page = lazy(() => import(\`./pages/\${maybe}.tsx\`));
    const list = Object.values(import.meta.glob(${pattern}, { eager: true, import: 'default' }));
    show(<ServiceScope provide={list}><Page /></ServiceScope>);`;
  expect(await buildSnippet(code("'./lists/*.ts'"), files)).toMatchObject({
    error: '',
    summary: expect.stringContaining('checked 1 '),
  });
  expect(headlines((await buildSnippet(code("['/lists/*.ts', '!**/one.ts']"), files)).error)).toEqual(['MISSING: C']);
});

it('checks a component once for each chain of scopes, however many paths lead to it', async () => {
  const levels = Array.from(
    { length: 60 },
    (_, at) =>
      `const L${at} = ({ onPick }) => <><L${at + 1} onPick={() => onPick(1)} /><L${at + 1} onPick={onPick} label="${at}" /></>;`,
  );
  const { error } = await buildSnippet(
    `${levels.join('\n')} const L60 = UsesA; show(<ServiceScope><L0 /></ServiceScope>);`,
  );
  expect(headlines(error)).toEqual(['MISSING: A']);
});
