// Ways in which teams wire an app. The correct app must pass, and its faulty twin must never pass in silence.

import { expect, it } from 'vitest';
import { buildSnippet, verdictOf } from './helpers.js';
import { verdictsOn } from './pairs.js';

const both = '<WithA><WithB><UsesA /><UsesB /></WithB></WithA>';

it.each([
  [
    'providers folded by reduceRight',
    `const compose = (...all) => ({ children }) => all.reduceRight((inner, P) => <P>{inner}</P>, children);
    const Providers = compose(WithA«, WithB|»); show(<Providers><UsesA /><UsesB /></Providers>);`,
    'sound',
    'MISSING: B',
  ],
  [
    'providers folded by a reduce with no first value',
    `const combine = (...all) => all.reduce((Outer, Inner) => ({ children }) => <Outer><Inner>{children}</Inner></Outer>);
    const Providers = combine(WithA«, WithB|»); show(<Providers><UsesA /><UsesB /></Providers>);`,
    'sound',
    'MISSING: B',
  ],
  [
    'a switch that sets a list and a view',
    `function Panel({ kind }) { let list, View;
    switch (kind) { case 'a': list = [value(A, 1)]; View = UsesA; break; case 'b': list = [«singleton(B)|value(A, 2)»]; View = UsesB; break; default: return null; }
    return <ServiceScope provide={list}><View /></ServiceScope>; } show(<><Panel kind={maybe} /><WithB /></>);`,
    'sound',
    'MISSING: B',
  ],
  [
    'two helpers that take one key',
    `const listFor = (kind) => { if (kind === 'a') return [value(A, 1)]; return [singleton(B)]; };
    const viewFor = (kind) => (kind === '«a|b»' ? <UsesA /> : <UsesB />);
    const Panel = ({ kind }) => <ServiceScope provide={listFor(kind)}>{viewFor(kind)}</ServiceScope>; show(<Panel kind={maybe} />);`,
    'sound',
    'MISSING: A',
  ],
  [
    'two tables under an enum',
    `enum Kind { One, Two } const lists = { [Kind.One]: [value(A, 1)], [Kind.Two]: [singleton(B)] };
    const views = { [Kind.«One|Two»]: UsesA, [Kind.«Two|One»]: UsesB };
    const Widget = ({ widget }) => { const View = views[widget.kind]; return <ServiceScope provide={lists[widget.kind]}><View /></ServiceScope>; };
    show(window.widgets.map((widget) => <Widget widget={widget} />));`,
    'sound',
    'MISSING: A',
  ],
  [
    'a plugin found by its id',
    `const plugins = [{ id: 'a', list: [value(A, 1)], View: UsesA }, { id: 'b', list: [«singleton(B)|value(A, 2)»], View: UsesB }];
    function Host() { const plugin = plugins.find(({ id }) => id === maybe); return plugin && <ServiceScope provide={[...plugin.list]}><plugin.View /></ServiceScope>; }
    show(<><Host /><WithB /></>);`,
    'sound',
    'MISSING: B',
  ],
  [
    'a table with a fallback',
    `const frames = { a: WithA, b: «WithB|WithA» }, views = { a: UsesA, b: UsesB }, Nothing = () => null;
    function Page() { const Frame = frames[maybe] ?? WithA, View = views[maybe] ?? Nothing; return <Frame><View /></Frame>; } show(<><Page /><WithB /></>);`,
    'sound',
    'MISSING: B',
  ],
  [
    'an early return for each role',
    `function App({ role }) { const page = role === 'admin' ? <UsesB /> : <UsesA />;
    if (role «=|!»== 'admin') return <WithB>{page}</WithB>; return <WithA>{page}</WithA>; } show(<App role={maybe} />);`,
    'sound',
    'MISSING: A',
  ],
  [
    'a list that a hook remembers',
    `const useList = (id) => useMemo(() => [value(«A|B», id), singleton(B)], [id]);
    const Page = ({ id }) => <ServiceScope provide={useList(id)}><UsesA /><UsesB /></ServiceScope>; show(<><Page id={maybe} /><WithA /></>);`,
    'sound',
    'MISSING: A',
  ],
  [
    'a container kept in state',
    `function App() { const [root] = useState(() => createContainer([singleton(B)«, value(A, 1)|»]));
    return <ServiceProvider scope={root}><UsesA /><UsesB /></ServiceProvider>; } show(<><App /><WithA /></>);`,
    'sound',
    'MISSING: A',
  ],
  [
    'a container that an effect makes',
    `function App() { const [root, setRoot] = useState();
    useEffect(() => { fetch('/config').then(() => setRoot(createContainer([singleton(B)«, value(A, 1)|»]))); }, []);
    return root ? <ServiceProvider scope={root}><UsesA /><UsesB /></ServiceProvider> : null; } show(<><App /><WithA /></>);`,
    'unchecked',
    'MISSING: A',
  ],
  [
    'an async start',
    `async function boot() { const root = createContainer([value(A, await fetch('/a')), «singleton(B)|»]); root.get(B).start(); return root; }
    boot().then((root) => show(<ServiceProvider scope={root}><UsesA /><WithB><UsesB /></WithB></ServiceProvider>));`,
    'sound',
    'MISSING: B',
  ],
  [
    'a scope for each job',
    `const root = createContainer([transient(B, [A])]);
    addEventListener('message', ({ data }) => { const job = root.createScope([«value(A, data)|»]); try { job.get(B).run(); } finally { job.dispose(); } }); show(${both});`,
    'sound',
    'MISSING: B > A',
  ],
  [
    'settings by mode',
    `const byMode = { development: [value(A, 1)], [import.meta.env.MODE]: [«value(A, 2)|»], other: [value(A, 3)] };
    show(<ServiceScope provide={byMode[import.meta.env.MODE]}><UsesA /><WithB><UsesB /></WithB></ServiceScope>);`,
    'sound',
    'MISSING: A',
  ],
  [
    'features filtered by a flag',
    `const features = [{ isOn: «true|!!import.meta.env.VITE_BETA», list: [value(A, 1)] }, { isOn: true, list: [singleton(B)] }];
    show(<ServiceScope provide={features.filter((each) => each.isOn).flatMap((each) => each.list)}><UsesA /><UsesB /></ServiceScope>);`,
    'sound',
    'MISSING: A',
  ],
  [
    'a module with options',
    `const shop = ({ withA = true } = {}) => [singleton(B), withA ? value(A, 1) : null];
    show(<ServiceScope provide={shop(«|{ withA: false }»)}><UsesA /><UsesB /></ServiceScope>);`,
    'sound',
    'MISSING: A',
  ],
  [
    'a page with a static layout',
    `const One = () => <UsesA />, Two = () => <UsesB />; One.Layout = WithA; Two.Layout = «WithB|WithA»; const pages = { one: One, two: Two };
    function App() { const Page = pages[maybe]; return <Page.Layout><Page /></Page.Layout>; } show(<><App /><WithB /></>);`,
    'sound',
    'MISSING: B',
  ],
  [
    'a slot beside the scope',
    `const Card = ({ title, children }) => <div>«|{title}»<WithA>«{title}|»{children}</WithA></div>;
    show(<WithB><Card title={<UsesA />}><UsesB /></Card></WithB>);`,
    'sound',
    'MISSING: A',
  ],
  [
    'a hook made for each token',
    `const hookFor = (Token) => () => useService(Token); const useA = hookFor(A), useB = hookFor(B);
    const Both = () => [useA(), useB()]; show(<><WithA>«<WithB><Both /></WithB>|<Both />»</WithA>${both}</>);`,
    'sound',
    'MISSING: B',
  ],
  [
    'a dialog that is kept in state',
    `function Host() { const [dialog, open] = useState(null);
    return <WithA><a onClick={() => open(<«UsesA|UsesB» />)} />{dialog}</WithA>; } const C = token('C');
    show(<ServiceScope provide={value(C, 1)}><Host /><WithB /></ServiceScope>);`,
    'unchecked',
    'unchecked',
  ],
  [
    'a registry in a Map',
    `const registry = new Map([['a', { list: [value(A, 1)], View: «UsesA|UsesB» }]]);
    function Host() { const { list, View } = registry.get(maybe); return <ServiceScope provide={list}><View /></ServiceScope>; } show(<><Host /><WithB /></>);`,
    'unchecked',
    'unchecked',
  ],
])('%s', async (_, code, correct, faulty) => expect(await verdictsOn(code)).toEqual([correct, faulty]));

// The root scope is not above a second root, so a component that may render there cannot be checked against it.
it.each([
  ['a method', 'class Dialogs { ask() { render(<UsesA />, document.head); } }'],
  ['a method, through a function that is used elsewhere', 'class Dialogs { ask() { show(<UsesA />); } }'],
  [
    'a method that imports the renderer',
    "class Dialogs { async ask() { const { createRoot } = await import('react-dom/client'); createRoot(maybe).render(<UsesA />); } }",
  ],
  [
    'a method, in a root that it is given',
    `import * as Dom from 'react-dom/client'; class Dialogs { ask(root) { root.render(<UsesA />); } }
    new Dialogs().ask(Dom.createRoot(maybe));`,
  ],
  [
    'a function that renders what it is given',
    'window.confirmWith = (content) => render(<dialog>{content}</dialog>, document.head); window.confirmWith(<UsesA />);',
  ],
])('does not vouch for a root that is rendered by %s', async (_, code) =>
  expect(verdictOf(await buildSnippet(`${code} show(<ServiceScope provide={value(A, 1)} />);`))).toBe('unchecked'),
);
