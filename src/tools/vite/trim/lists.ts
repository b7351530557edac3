// Finds whether a `ServiceScope` may ever be given a second list. If so, the code that compares lists must stay. Even
// two constant lists may alternate at one position in the tree, so the app must have just one list, which is made once.

import type * as t from '@oxc-project/types';
import type { Rollup } from 'vite';
import type { Parser } from '../../check/read/parser.js';
import {
  calleeName,
  contains,
  declarationIn,
  declaredUnder,
  forEachChild,
  forEachUse,
  isFunction,
  nameOf,
} from '../../check/read/syntax.js';
import { importsFrom, mayLoadModules } from './imports.js';

const isBinding = (id: string | undefined): boolean => /\/dist\/lean\/(preact|react)\.js(\?|$)/.test(id ?? '');

/** The functions that make an element. Compilers import them under names such as `_jsx`. */
const elementMaker = /^_?(h|createElement|jsxs?|jsxDEV)$/;

/** The functions, classes and loops of a module, whose code may run more than once. */
const repeatedIn = (program: t.Program): t.Node[] => {
  const found: t.Node[] = [];
  const walk = (node: t.Node): void => {
    if (isFunction(node) || /^(ClassBody|For|While|DoWhile)/.test(node.type)) found.push(node);
    else forEachChild(node, walk);
  };
  walk(program);
  return found;
};

const declaresConstant = (statement: t.Node, name: string): boolean => {
  const node = declarationIn(statement);
  return (
    node?.type === 'VariableDeclaration' &&
    node.kind === 'const' &&
    node.declarations.some(({ id }) => id.type === 'Identifier' && id.name === name)
  );
};

/** The `provide` of an element that is made from `ServiceScope`. It is `null` if there is none, and `undefined` if unknown. */
const listGivenBy = (call: t.Node, use: t.Node): t.Node | null | undefined => {
  if (call.type !== 'CallExpression' || call.arguments[0] !== use || !elementMaker.test(calleeName(call)))
    return undefined;
  const props = call.arguments[1];
  if (!props || props.type === 'Literal') return null;
  if (props.type !== 'ObjectExpression') return undefined;
  let list: t.Node | null = null;
  for (const prop of props.properties) {
    if (prop.type !== 'Property' || prop.computed) return undefined;
    if (nameOf(prop.key as t.IdentifierName) === 'provide') list = prop.value;
  }
  return list;
};

/**
 * The module that may give a `ServiceScope` a second list, if there is one. `defined` has the names, and `injected`
 * the imports, that the bundler may yet put into any module.
 */
export const findListChanger = async (
  context: Rollup.PluginContext,
  parse: Parser,
  defined: string[],
  injected: string[],
): Promise<string | undefined> => {
  const programOf = (id: string): t.Program => parse(context.getModuleInfo(id)?.code ?? '', 'compiled.js').program;
  const resolve = async (specifier: string, id: string): Promise<string | undefined> =>
    (await context.resolve(specifier, id))?.id;

  /** Whether a name at the top of a module is a `const`, of that module or of the one that it is imported from. */
  const isConstant = async (program: t.Program, id: string, name: string): Promise<boolean> => {
    for (const node of program.body) {
      if (declaresConstant(node, name)) return true;
      if (node.type !== 'ImportDeclaration') continue;
      const specifier = node.specifiers.find(({ local }) => local.name === name);
      if (specifier?.type !== 'ImportSpecifier') continue;
      const { body } = programOf((await resolve(node.source.value, id)) ?? '');
      return body.some(
        (each) => each.type === 'ExportNamedDeclaration' && declaresConstant(each, nameOf(specifier.imported)),
      );
    }
    return false;
  };

  /** How many lists a module gives. A list that may change counts as many. */
  const countLists = async (id: string): Promise<number> => {
    const program = programOf(id);
    const imports = await importsFrom(program, async (specifier) => isBinding(await resolve(specifier, id)));
    if (!imports || imports.reexported.length || imports.exported.includes('ServiceScope')) return Infinity;
    const names = [...imports.byLocalName].flatMap(([local, name]) => (name === 'ServiceScope' ? local : []));
    if (names.some((name) => defined.includes(name))) return Infinity;
    const lists: (t.Node | null | undefined)[] = [];
    forEachUse(program, (use, parent) => {
      if (names.includes(use.name)) lists.push(listGivenBy(parent, use));
      else if (mayLoadModules(use.name)) lists.push(undefined);
    });
    const given = lists.filter((list) => list !== null);
    const repeated = repeatedIn(program);
    for (const list of given) {
      if (!list) return Infinity;
      const around = repeated.find((node) => contains(node, list));
      if (!around) continue;
      const isOuterName = list.type === 'Identifier' && !declaredUnder(around).has(list.name);
      if (!isOuterName || !(await isConstant(program, id, list.name))) return Infinity;
    }
    return given.length;
  };

  let count = 0;
  for (const id of context.getModuleIds()) {
    const { code, importedIds = [], dynamicallyImportedIds = [] } = context.getModuleInfo(id) ?? {};
    // A copy of an element can be given a list without naming `ServiceScope`.
    const mayCopyElement = !!code?.includes('cloneElement') && /\bprovide\b/.test(code);
    const mayBeInjected = !!code?.includes('provide') && injected.some((each) => each.startsWith('bough-di/'));
    if (mayCopyElement || mayBeInjected || dynamicallyImportedIds.some(isBinding)) return id;
    if (importedIds.some(isBinding)) count += await countLists(id).catch(() => Infinity);
    if (count > 1) return id;
  }
  return undefined;
};
