// TanStack Router, and Bough's entry for it.

import { callUnknown } from '../evaluate/give-up.js';
import type { Library } from '../evaluate/machine.js';
import type { RouterModel } from '../evaluate/routers.js';
import {
  computed,
  is,
  isForeign,
  itemsOf,
  list,
  mapOptions,
  type Struct,
  struct,
  unknown,
  type Value,
} from '../evaluate/values.js';
import { adviseOnNavigate, withNavigation } from './bindings.js';
import { natives } from './globals.js';

/** The functions that make a route, at once or through a function that they return. */
const routeMakers = /^(create(Root|File|Lazy|LazyFile)?Route(WithContext)?|RootRoute)$/;

/** Whether a call by this name shows that a file is a route, which TanStack's own plugin reloads. */
export const makesFileRoute = (name: string): boolean => /^create(Root|File|LazyFile)Route(WithContext)?$/.test(name);

const addChildren = (route: Struct, given: Value): unknown =>
  route.members.set('children', is(given, 'struct') ? list([...given.members.values()]) : itemsOf(given));

export const tanStackRouter: RouterModel = {
  roles: {
    errorComponent: 'fallback',
    pendingComponent: 'fallback',
    notFoundComponent: 'notFound',
    shellComponent: 'shell',
    lazy: 'lazy',
    staticData: 'settings',
    beforeLoad: 'handler',
    loader: 'handler',
  },
  makesRoute: (callee, first) =>
    (is(first, 'struct') && first.members.has('getParentRoute')) || routeMakers.test(callee.export?.name ?? ''),
  methods: {
    addChildren,
    _addFileChildren: addChildren,
    _addFileTypes: () => {},
    update: (route, given) => {
      for (const [key, member] of is(given, 'struct') ? given.members : []) route.members.set(key, member);
    },
    lazy: (route, given) => route.members.set('lazy', given),
  },
  notFoundName: 'notFound',
  isDefault: (key) => /^default\w+Component$/.test(key),
  argumentWith: (scope) => struct([['context', struct([['scope', scope]], computed)]], computed),
};

const memberOf = (object: Value, key: string): Value => (is(object, 'struct') ? object.members.get(key) : undefined);

export const tanStackEntry: Library = (machine) =>
  natives({
    scopedRouter: ([given]) =>
      mapOptions(given, (router) => {
        adviseOnNavigate(machine, 'For the container, list withNavigation() from bough-di/tanstack-router.');
        if (!isForeign(router) || !router.given.length) return callUnknown(machine, [router]);
        const root = router.given.map((options) => memberOf(memberOf(options, 'context'), 'scope')).find(Boolean);
        // `scopedRouter` changes the router that it is given, so an app need not use its result.
        router.opens = {
          scope: root ?? unknown("the router's context is computed at run time"),
          router: tanStackRouter,
          isTop: true,
        };
        return router;
      }),
    withNavigation: withNavigation(machine, 'Navigate', 'Revalidate'),
    describeRoutes: () => computed,
  });
