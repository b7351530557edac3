// If an app has one root scope, that scope is above every component, even one whose place the check cannot find.
// This file decides whether the app has one, and adds the requests that can be checked against it.

import type * as t from '@oxc-project/types';
import type { Machine } from '../evaluate/machine.js';
import { is, type ScopeValue, type Value } from '../evaluate/values.js';
import { hookNames } from '../models/bindings.js';
import { rootRenderers } from '../models/preact.js';
import type { Place, Placement } from '../place/places.js';
import { isSource, type Source } from '../read/sources.js';
import { calleeName, contains, isFunction, nameOf, namesIn, someUse } from '../read/syntax.js';
import { argumentOf, type Call, valueNamedBy } from './calls.js';

/** These names show a root even where the check cannot tell what they refer to, as after an `import()` in a method. */
const rootNames = ['createRoot', 'hydrateRoot', 'renderToString', 'renderToStaticMarkup'];

const rendersRoot = (value: Value): boolean =>
  is(value, 'native')
    ? !!value.call && rootRenderers.has(value.call)
    : is(value, 'closure') && rootRenderers.has(value);

/** Whether a call stands in a function that its module neither uses nor exports. */
const isDeadCode = ({ program }: Source, call: t.Node): boolean => {
  const statement = program.body.find((each) => contains(each, call));
  const declarator =
    statement?.type === 'VariableDeclaration' && statement.declarations.find((each) => contains(each, call));
  const declared = declarator ? declarator.init : statement;
  if (!declared || !isFunction(declared)) return false;
  const [name] = namesIn(declarator ? declarator.id : declared.id);
  const exported = program.body.flatMap((each) =>
    each.type === 'ExportNamedDeclaration' ? each.specifiers.map(({ local }) => nameOf(local)) : [],
  );
  return !exported.includes(name as string) && !someUse(program, (use) => use.name === name);
};

/** Whether code that the check has not followed, such as a class's method, may render a root of its own. */
const hasUnseenRoot = (machine: Machine): boolean => {
  const isFollowed = (callee: t.Node): boolean =>
    callee.type === 'MemberExpression' ? isFollowed(callee.object) : machine.followed.has(callee);
  for (const [value, how] of machine.escaped)
    if (how === 'toUnknownCode' && is(value, 'native') && rendersRoot(value)) return true;
  return [...machine.modules.keys()].some((source) =>
    source.calls.some(
      (node) =>
        !isFollowed(node.callee) &&
        (rootNames.includes(calleeName(node)) || rendersRoot(valueNamedBy(machine, source, node.callee))) &&
        !isDeadCode(source, node),
    ),
  );
};

/** A hook sees only the scopes of its own binding, so an app that imports both has no scope above all its hooks. */
const importsBothBindings = ({ modules }: Machine): boolean => {
  const libraries = new Set<unknown>();
  for (const { targets } of modules.keys())
    for (const target of targets.values()) if (!isSource(target)) libraries.add(target?.library);
  return (
    libraries.has('bough-preact') &&
    ['bough-react', 'react-router', 'tanstack-router'].some((each) => libraries.has(each))
  );
};

/** The scope that is above all the app's components, if there is one. */
const rootScopeOf = (machine: Machine, { topScopes, hasUnknownAtTop }: Placement): ScopeValue | undefined => {
  const lists = new Set(topScopes.map(({ provide, site }) => site && machine.signatures.of(provide)));
  // If a second root renders unknown content, an escaped component may render there, outside the root scope.
  const hasOpenRoot = hasUnknownAtTop && machine.roots.length > 1;
  return lists.size === 1 && !hasOpenRoot && !importsBothBindings(machine) && !hasUnseenRoot(machine)
    ? topScopes[0]
    : undefined;
};

/** Puts the root scope above the components whose place is not known, and above the hooks that were never reached. */
export const assumeRootScope = (machine: Machine, placement: Placement, calls: readonly Call[]): void => {
  const { unknownScopes, cutOff } = machine;
  unknownScopes.parent = rootScopeOf(machine, placement);
  if (!unknownScopes.parent || cutOff) return;
  const placed = new Set(placement.places.flatMap(({ requests }) => requests.map(({ site }) => site.node)));
  for (const site of calls.filter(({ node, name }) => hookNames.includes(name) && !placed.has(node))) {
    const dependency: [Value] = [argumentOf(machine, site, 0)];
    const request = { site, via: [], dependency, isAsync: true, isConditional: false, isInTry: false };
    const guess: Place = {
      component: undefined,
      scope: unknownScopes,
      requests: [request],
      sources: [],
      isGuess: true,
    };
    placement.places.push(guess);
  }
};
