// Three lists, each written with Bough and with plain context. It runs in a page, and exports `measure`.

import { createContainer, live, singleton, token, value } from 'bough-di';
import {
  createContext,
  h,
  render,
  ServiceProvider,
  ServiceScope,
  useContext,
  useEffect,
  useLive,
  useMemo,
  useService,
} from 'framework';

let liveStores = 0;
class Store {
  constructor(id) {
    this.id = id;
    liveStores++;
  }
  dispose() {
    liveStores--;
  }
}

const [A, B, C, Id, Turn] = ['A', 'B', 'C', 'Id', 'Turn'].map((name) => token(name));
const root = createContainer([A, B, C].map((each, index) => singleton(each, [], () => ({ index }))));
const [ContextA, ContextB, ContextC, StoreContext] = [A, B, C, Store].map(() => createContext());

const withBough = (rows) => h(ServiceProvider, { scope: root }, rows);
const withContexts = (rows) =>
  h(
    ContextA.Provider,
    { value: root.get(A) },
    h(ContextB.Provider, { value: root.get(B) }, h(ContextC.Provider, { value: root.get(C) }, rows)),
  );

const BoughCell = ({ turn }) => h('li', null, useService(Store).id + 3 + turn);
const PlainCell = ({ turn }) => h('li', null, useContext(StoreContext).id + 3 + turn);
const LiveCell = ({ id }) => h('li', null, id + 3 + useLive(Turn));
const TurnCell = ({ id }) => h('li', null, id + 3 + useContext(ContextA));

const lists = {
  'singletons bough': [
    withBough,
    ({ id, turn }) => h('li', null, id + useService(A).index + useService(B).index + useService(C).index + turn),
  ],
  'singletons plain': [
    withContexts,
    ({ id, turn }) =>
      h('li', null, id + useContext(ContextA).index + useContext(ContextB).index + useContext(ContextC).index + turn),
  ],
  'scopes bough': [
    withBough,
    ({ id, turn }) => h(ServiceScope, { provide: [value(Id, id), singleton(Store, [Id])] }, h(BoughCell, { turn })),
  ],
  'scopes plain': [
    (rows) => rows,
    ({ id, turn }) => {
      const store = useMemo(() => new Store(id), [id]);
      useEffect(() => () => store.dispose(), [store]);
      return h(StoreContext.Provider, { value: store }, h(PlainCell, { turn }));
    },
  ],
  'live bough': [withBough, ({ id, turn }) => h(ServiceScope, { provide: live(Turn, turn) }, h(LiveCell, { id }))],
  'live plain': [(rows) => rows, ({ id, turn }) => h(ContextA.Provider, { value: turn }, h(TurnCell, { id }))],
};

const host = document.body.appendChild(document.createElement('div'));

async function show(name, count, turn) {
  const [wrap, Row] = lists[name];
  // The rows come and go with their parent. React takes quadratic time to add them to one that is on the page, and
  // that would hide the difference between the two ways.
  const rows = Array.from({ length: count }, (_, id) => h(Row, { key: id, id, turn }));
  await render(wrap(count ? h('ul', null, rows) : null), host);
  if (count && host.firstChild.lastChild.textContent !== String(count + 2 + turn))
    throw new Error(`${name} shows a wrong row`);
  if (liveStores !== (name.startsWith('scopes') ? count : 0)) throw new Error(`${name} has ${liveStores} stores`);
}

const heap = () => {
  gc();
  return performance.memory.usedJSHeapSize;
};

/** The milliseconds to mount, render again and unmount a list, or the bytes that it holds while mounted. */
export async function measure(request) {
  const [kind, name, count] = request.split(',');
  const before = kind === 'memory' ? heap() : performance.now();
  await show(name, Number(count), 0);
  await show(name, Number(count), 1);
  const held = kind === 'memory' && heap() - before;
  await show(name, 0, 0);
  return held || performance.now() - before;
}
