// Opens the scopes of `owned`, at once or ahead of the `get` that will take them.

import { abandon } from '../../core/abandon.js';
import { install } from '../../core/bindings.js';
import { fail, stack } from '../../core/build.js';
import { within } from '../../core/frames.js';
import type { Binding } from '../../core/model.js';
import { remember } from '../../core/remember.js';
import { bindingsIn } from '../../core/table.js';
import type { Dependency, Registration, Scope } from '../../core/types.js';
import type { First } from '../../seams/frames.js';
import { isExtension } from '../../seams/overlay.js';
import { slotOfFrame } from '../../seams/rehearsal.js';

/** Why `owned` opened a scope. It is kept until the value has been built. */
interface Origin {
  _asker: Scope;
  _holder: Registration | undefined;
}

export const originOf = (scope: Scope): Origin | undefined => scope._table.get(originOf) as Origin | undefined;

/** `fromParent` can lead out of the scopes of `owned` and round again. A holder this deep in itself is doing so. */
const repeatLimit = 40;

/** The engine knows a cycle by its scope, and one through `owned` has a new scope at every turn. */
const refuseCycle = (asking: Scope, holder: Registration | undefined): void => {
  const building = stack.map((frame) => frame._registration);
  const turns = building.filter((each) => each._token && each._token === holder?._token).length;
  let origin = originOf(asking);
  while (origin && origin._holder !== holder) origin = originOf(origin._asker);
  if (!origin && turns < repeatLimit) return;
  const repeat = building.findIndex((each, index) => building.indexOf(each) < index);
  if (repeat > 0) within(stack.slice(0, repeat + 1), () => fail('CYCLE'));
};

export const openOwned = (asking: Scope, holder: Binding | undefined): Scope => {
  refuseCycle(asking, holder?._registration);
  // Under a factory, the child belongs to the factory's scope and is given the arguments again.
  let parent = asking;
  const args: Registration[] = [];
  for (; isExtension(parent); parent = parent.parent as Scope) {
    args.unshift(...bindingsIn(parent).map(([, binding]) => binding._registration));
  }
  const child = parent.createScope();
  install(child, args);
  child._table.set(originOf, { _asker: asking, _holder: holder?._registration } satisfies Origin);
  return child;
};

interface Opened {
  _dependency: Dependency;
  _child: Scope;
  /** The requests that count on it, each known by its list of cleanups. */
  _users: Set<unknown>;
}

interface Request extends First {
  _cleanups?: (() => void)[];
}

/** What to run when the request in progress is over. The list is made at the first call. */
const cleanupsOf = (request: Request): (() => void)[] => {
  request._end ??= () => {
    for (const cleanup of cleanupsOf(request)) cleanup();
  };
  return (request._cleanups ??= []);
};

const opened = /* @__PURE__ */ new WeakMap<object, Set<Opened>>();

/** The scopes opened ahead for the nearest shared service, which all its callers share, or else for the request. */
const openedHere = (): Set<Opened> => {
  let keeper: object | null | undefined;
  for (let index = stack.length; !keeper && index--; ) keeper = slotOfFrame(stack[index] as Binding);
  return remember(opened, keeper ?? ((stack[0] as Request)._cleanups as object), () => new Set<Opened>());
};

const findOpened = (asking: Scope, dependency: Dependency, request: unknown, isUser: boolean): Opened | undefined =>
  [...openedHere()].find(
    (each) =>
      each._dependency === dependency &&
      originOf(each._child)?._asker === asking &&
      each._users.has(request) === isUser,
  );

/** A scope for the `get` that will follow a rehearsal. It is disposed when its last request ends without taking it. */
export const openAhead = (asking: Scope, dependency: Dependency, holder: Binding | undefined): Scope => {
  const cleanups = cleanupsOf(stack[0] as Request);
  const all = openedHere();
  const entry = findOpened(asking, dependency, cleanups, false) ?? {
    _dependency: dependency,
    _child: openOwned(asking, holder),
    _users: new Set(),
  };
  all.add(entry);
  entry._users.add(cleanups);
  cleanups.push(() => {
    entry._users.delete(cleanups);
    if (!entry._users.size && all.delete(entry)) abandon(entry._child);
  });
  return entry._child;
};

export const takeOpened = (asking: Scope, dependency: Dependency): Scope | undefined => {
  const request = (stack[0] as Request)._cleanups;
  const entry = request && findOpened(asking, dependency, request, true);
  if (entry) openedHere().delete(entry);
  return entry?._child;
};
