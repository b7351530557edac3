// Tells a module's components, which a hot reload can swap, from all else that it declares.

import type * as t from '@oxc-project/types';
import type { File } from '../check/read/files.js';
import { bare, calleeName, contains, declarationIn, isFunction, nameOf, outlineOf } from '../check/read/syntax.js';

/** Calls whose result Prefresh and Fast Refresh can swap. */
const componentMakers = new Set(['memo', 'forwardRef', 'lazy', 'scopedRoute', 'createContext']);

/** Calls whose result is compared by identity, so that running them again makes a different object. */
const identityMakers = new Set(['token', 'family', 'createContext', 'createContainer', 'scopedRouter']);

/** The names that a statement declares, each with its value. A default export without one is `Default`. */
const declaredBy = (statement: t.Statement): [string, t.Node | null | undefined][] => {
  const node = declarationIn(statement);
  if ('exportKind' in statement && statement.exportKind === 'type') return [];
  if (node?.type === 'VariableDeclaration')
    return node.declarations.map(({ id, init }) => [(id as t.IdentifierReference).name ?? '', init]);
  return node && (node !== statement || 'id' in node) ? [[(node as t.Class).id?.name ?? 'Default', node]] : [];
};

const componentTestFor = ({ program }: File): ((name: string) => boolean) => {
  const declared = new Map(program.body.flatMap(declaredBy));
  const isComponent = (name: string, depth: number): boolean => {
    const given = declared.get(name);
    const node = given && bare(given);
    if (!node || name[0] !== name[0]?.toUpperCase() || depth > 5) return false;
    if (node.type === 'Identifier') return isComponent(node.name, depth + 1);
    if (node.type === 'CallExpression') return componentMakers.has(calleeName(node));
    return (isFunction(node) || (node.type === 'ClassDeclaration' && !!node.superClass)) && outlineOf(node).renders;
  };
  return (name) => isComponent(name, 0);
};

/** The exports of a module that cannot be swapped. It gives `undefined` if the module has no component to swap. */
export const otherExports = (file: File): string[] | undefined => {
  const { body } = file.program;
  if (body.some(({ type }) => type === 'ExportAllDeclaration')) return undefined;
  const specifiers = body.flatMap((node) =>
    node.type === 'ExportNamedDeclaration' && node.exportKind !== 'type' ? node.specifiers : [],
  );
  const exported = [
    ...body.flatMap((node) => (declarationIn(node) === node ? [] : declaredBy(node).map(([name]) => name))),
    ...specifiers.map((each) => nameOf(each.local)),
  ];
  const isComponent = componentTestFor(file);
  const others = exported.filter((name) => !isComponent(name));
  const isRenamed = specifiers.length > 0 || others.includes('Default');
  return others.length === exported.length || (others.length && isRenamed) ? undefined : others;
};

/**
 * The names of routes, routers and their handlers. No service calls these, and a list among them is compared
 * separately.
 */
const routingName = /^(provide|scopeKey|loader|action|middleware|shouldRevalidate|handle|client[A-Z]\w*)$|[rR]oute/;

/** The text of the statements that a service in a list may use. It is `undefined` for a module with no component. */
const helpersIn = (file: File): string | undefined => {
  const isComponent = componentTestFor(file);
  const namesIn = (node: t.Statement): string[] => declaredBy(node).map(([name]) => name);
  const { body } = file.program;
  if (!body.flatMap(namesIn).some(isComponent)) return undefined;
  return body
    .filter((node) => namesIn(node).some((name) => !isComponent(name) && !routingName.test(name)))
    .map(({ start, end }) => file.code.slice(start, end))
    .join('\n');
};

/** Whether an edit may have changed what a service does, without changing any list. */
export const isServiceEdit = (before: File, now: File): boolean =>
  helpersIn(now) === undefined || helpersIn(now) !== helpersIn(before);

/**
 * The text of everything in a module except its components, with the imports that this text uses. It is `undefined` if
 * that code declares something with an identity, and so must not run twice.
 */
const textBesideComponents = (file: File): string | undefined => {
  const isComponent = componentTestFor(file);
  const { body } = file.program;
  const others = body.filter(
    (node) =>
      node.type !== 'ImportDeclaration' &&
      !(declaredBy(node)[0] && declaredBy(node).every(([name]) => isComponent(name))),
  );
  const hasIdentity =
    others.some((node) => declaredBy(node).some(([, value]) => value && bare(value).type.startsWith('Class'))) ||
    file.calls.some((call) => identityMakers.has(calleeName(call)) && others.some((node) => contains(node, call)));
  if (hasIdentity) return undefined;
  const used = new Set(others.flatMap((node) => [...outlineOf(node).names]));
  const textOf = ({ start, end }: t.Node): string => file.code.slice(start, end);
  const imports = body.flatMap((node) =>
    node.type === 'ImportDeclaration'
      ? node.specifiers.flatMap((each) => (used.has(each.local.name) ? `${textOf(each)} ${node.source.value}` : []))
      : [],
  );
  return [...imports.sort(), ...others.map(textOf)].join('\n');
};

/** Whether an edit has changed only the components of a module that also exports a loader, a list or the like. */
export const isPageEdit = (before: File, now: File): boolean => {
  const text = otherExports(now)?.length ? textBesideComponents(now) : undefined;
  return text !== undefined && text === textBesideComponents(before);
};
