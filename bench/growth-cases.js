// The cases of growth, which growth-time.js and growth-steps.js measure.

import { verify } from '../dist/lean/debug.js';
import {
  all,
  asyncSingleton,
  createContainer,
  factory,
  getAsync,
  scoped,
  singleton,
  token,
  transient,
} from '../dist/lean/index.js';

class Service {
  constructor(...deps) {
    this.deps = deps;
  }
  dispose() {}
}
const One = token('One');
const range = (length) => Array.from({ length }, (_, index) => index);

function wiring(size) {
  const tokens = range(size).map((index) => token(`T${index}`));
  return [
    tokens,
    tokens.map((each, index) =>
      singleton(each, Service, index ? [tokens[index - 1], tokens[index >> 1]].slice(0, index) : []),
    ),
  ];
}

/** Live sibling scopes, each with a service, ended in the order that `arrange` gives. */
const siblings = (arrange) => (size) => {
  const order = arrange(range(size));
  return (atPeak) => {
    const root = createContainer(scoped(One, Service));
    const scopes = order.map(() => root.createScope());
    for (const scope of scopes) scope.get(One);
    atPeak();
    for (const index of order) scopes[index].dispose();
  };
};

/** Screens that each open all the others through a factory with an argument. `size` counts the edges. */
function screens(size) {
  const all = range(Math.round(Math.sqrt(size) + 0.5)).map((index) => [token(`S${index}`), token(`Arg${index}`)]);
  const list = all.map((own) =>
    transient(
      own[0],
      Service,
      all.flatMap((other) => (other === own ? [] : factory(...other))),
    ),
  );
  return [list, all[0][0]];
}

/** Twenty levels of async services, each needing all of the level below, above one factory. `size` counts the edges. */
function diamonds(size) {
  const load = async () => new Service();
  const list = [asyncSingleton(One, [], load)];
  let below = [factory(One)];
  for (let level = 0; level <= 20; level++) {
    const tokens = range(level < 20 ? Math.round(Math.sqrt(size / 19)) : 1).map((index) => token(`D${index}`));
    list.push(tokens.map((each) => asyncSingleton(each, below, load)));
    below = tokens;
  }
  return [list, below[0]];
}

const verifying = (graph) => (size) => {
  const [list] = graph(size);
  return () => {
    if (verify(list).length) throw new Error('verify() raised a false alarm');
  };
};

const loading = (graph) => (size) => {
  const [list, top] = graph(size);
  return async () => {
    if (!((await getAsync(createContainer(list), top)) instanceof Service)) throw new Error('getAsync() failed');
  };
};

export const scopesOpened = 1000;
export const opening = `${scopesOpened.toLocaleString('en-US')} scopes opened under a root of this size`;

/** Each takes a size, and returns the work to time. That calls `atPeak` when it holds the most. */
export const cases = {
  'Registrations: register, resolve, dispose': (size) => (atPeak) => {
    const [tokens, list] = wiring(size);
    const root = createContainer(list);
    for (const each of tokens) root.get(each);
    atPeak();
    root.dispose();
  },
  'Registrations of one token: `all`, dispose': (size) => (atPeak) => {
    const root = createContainer(range(size).map(() => singleton(One, Service)));
    if (root.get(all(One)).length !== size) throw new Error('all() lost members');
    atPeak();
    root.dispose();
  },
  'Sibling scopes, disposed oldest first': siblings((order) => order),
  'Sibling scopes, disposed newest first': siblings((order) => order.reverse()),
  'Sibling scopes, disposed scattered': siblings((order) => order.map((index) => (index * 7919) % order.length)),
  [opening]: (size) => {
    const root = createContainer(wiring(size)[1]);
    return () => {
      for (let count = 0; count < scopesOpened; count++) root.createScope().dispose();
    };
  },
  'For scale, without Bough: objects with a `Map` each': (size) => (atPeak) => {
    const objects = range(size).map(() => ({ table: new Map([[One, [new Service()]]]) }));
    atPeak();
    for (const object of objects) object.table = new Map();
  },
  '`verify`': verifying((size) => wiring(size).slice(1)),
  'Edges of diamonds: `verify`': verifying(diamonds),
  'Edges of diamonds: `getAsync`': loading(diamonds),
  'Edges of mutual factories: `verify`': verifying(screens),
  'Edges of mutual factories: `getAsync`': loading(screens),
};
