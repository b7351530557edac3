// Values from packages that do not use Bough. Such a package opens no scope, so all that matters is what it is given.

import { remember } from '../../core/remember.js';
import type { Package } from '../read/packages.js';
import { isComponent } from './bearing.js';
import { letGo } from './give-up.js';
import type { Machine } from './machine.js';
import {
  computed,
  type Foreign,
  foreign,
  is,
  isForeign,
  itemsOf,
  list,
  optionsOf,
  packageData,
  partOf,
  type Struct,
  struct,
  type Value,
} from './values.js';

/** Shows the routes below the one that is being rendered. */
export const outlet: Foreign = { ...foreign([]), gap: 'outlet' };

export const foreignExport = (from: Package, name: string): Foreign =>
  /^(\w*Outlet|useOutlet)$/.test(name)
    ? outlet
    : {
        ...foreign([]),
        reason: `it comes from '${from.name}', which the check does not read`,
        export: { from, name, members: new Map() },
      };

export const foreignMember = (value: Foreign, name: string | undefined): Value => {
  const { export: exported, gap } = value;
  if (exported && name !== undefined) return remember(exported.members, name, () => foreignExport(exported.from, name));
  return gap && name === 'children' ? value : partOf(value);
};

/** TanStack Router's functions that make a route, at once or through a function that they return. */
const routeMakers = /^(create(Root|File|Lazy|LazyFile)?Route(WithContext)?|RootRoute)$/;

const asRoute = (options: Value): Foreign => ({
  ...foreign([]),
  route: struct(is(options, 'struct') ? options.members : []),
});

const mayBeComponent = (value: Value): boolean =>
  optionsOf(value).some((each) => isComponent(each) || (isForeign(each) && each.wraps));

/** The result of a package's function or constructor, which keeps what it was given. */
export const callForeign = (machine: Machine, callee: Foreign, args: readonly Value[]): Foreign => {
  for (const each of args) letGo(machine, each, 'lent');
  const [first] = args;
  if (callee === outlet) return outlet;
  const isRoute = is(first, 'struct') && first.members.has('getParentRoute');
  if (isRoute || callee.route || routeMakers.test(callee.export?.name ?? '')) return asRoute(first);

  const bearing = args.filter((each) => machine.bearing.has(each));
  if (!bearing.length) return callee.given.length ? callee : packageData;
  const made = foreign(callee.given.length ? [callee, ...bearing] : bearing);
  if (!mayBeComponent(first)) return { ...made, wraps: callee.wraps };
  return { ...made, wraps: { component: first, exportName: typeof args[1] === 'string' ? args[1] : 'default' } };
};

/** The methods by which TanStack Router's routes are put together. Each changes its route and returns it. */
const routeMethods: Record<string, (route: Struct, given: Value) => void> = {
  addChildren: (route, given) =>
    route.members.set('children', is(given, 'struct') ? list([...given.members.values()]) : itemsOf(given)),
  update: (route, given) => {
    for (const [key, member] of is(given, 'struct') ? given.members : []) route.members.set(key, member);
  },
  lazy: (route, given) => route.members.set('lazy', given),
  addTypes: () => {},
};

export const callForeignMethod = (machine: Machine, self: Foreign, name: string, args: readonly Value[]): Value => {
  const plainName = name.replace(/^_addFile/, 'add');
  if (!self.route || !Object.hasOwn(routeMethods, plainName)) {
    const method = foreignMember(self, name || undefined);
    return isForeign(method) ? callForeign(machine, method, args) : computed;
  }
  letGo(machine, args[0], 'lent');
  if (!machine.thread.isDead) routeMethods[plainName]?.(self.route, args[0]);
  return self;
};
