// Foreign values: those that come from a package which does not use Bough. Such a package opens no scope, so the check
// tracks only what the app passes to it.

import { remember } from '../../../core/table.js';
import type { Package } from '../read/packages.js';
import { markEscaped } from './give-up.js';
import type { Machine } from './machine.js';
import { isComponent } from './relevance.js';
import {
  computed,
  type Foreign,
  foreign,
  is,
  isForeign,
  optionsOf,
  packageData,
  partOf,
  type Struct,
  struct,
  type Value,
} from './values.js';

/** A router's outlet, which renders the child routes of the current route. */
export const outlet: Foreign = { ...foreign([]), placeholder: 'outlet' };

export const foreignExport = (machine: Machine, from: Package, name: string): Foreign =>
  machine.routers.some((router) => router.isOutlet?.(name))
    ? outlet
    : {
        ...foreign([]),
        reason: `it comes from '${from.name}', which the check does not read`,
        export: { from, name, members: new Map() },
      };

export const foreignMember = (machine: Machine, value: Foreign, name: string | undefined): Value => {
  const { export: exported, placeholder } = value;
  if (exported && name !== undefined)
    return remember(exported.members, name, () => foreignExport(machine, exported.from, name));
  return placeholder && name === 'children' ? value : partOf(value);
};

const asRoute = (options: Value): Foreign => ({
  ...foreign([]),
  route: struct(is(options, 'struct') ? options.members : []),
});

const mayBeComponent = (value: Value): boolean =>
  optionsOf(value).some((each) => isComponent(each) || (isForeign(each) && each.wraps));

/** Notes a call of a router's `notFound`. With a `routeId`, or options that are not known, it may mean any route. */
const noteNotFound = ({ routers, thread }: Machine, { export: exported }: Foreign, options: Value): void => {
  if (!exported || !thread.requester || thread.isDead || thread.isInTry) return;
  if (!routers.some(({ notFoundName }) => notFoundName === exported.name)) return;
  if (!options || (is(options, 'struct') && !options.rest && !options.members.has('routeId')))
    thread.requester.findsNothing = true;
};

/** The result of a package's function or constructor, which keeps what it was given. */
export const callForeign = (machine: Machine, callee: Foreign, args: readonly Value[]): Foreign => {
  for (const each of args) markEscaped(machine, each, 'toPackage');
  const [first] = args;
  if (callee === outlet) return outlet;
  noteNotFound(machine, callee, first);
  if (callee.route || machine.routers.some((router) => router.makesRoute?.(callee, first))) return asRoute(first);

  const relevant = args.filter((each) => machine.relevance.has(each));
  if (!relevant.length) return callee.given.length ? callee : packageData;
  const made = foreign(callee.given.length ? [callee, ...relevant] : relevant);
  const exportName = typeof args[1] === 'string' ? args[1] : 'default';
  made.wraps = mayBeComponent(first) ? { component: first, exportName } : callee.wraps;
  return made;
};

export const callForeignMethod = (machine: Machine, self: Foreign, name: string, args: readonly Value[]): Value => {
  const change =
    self.route && machine.routers.find(({ methods = {} }) => Object.hasOwn(methods, name))?.methods?.[name];
  if (!change) {
    const method = foreignMember(machine, self, name || undefined);
    return isForeign(method) ? callForeign(machine, method, args) : computed;
  }
  markEscaped(machine, args[0], 'toPackage');
  if (!machine.thread.isDead) change(self.route as Struct, args[0]);
  return self;
};
