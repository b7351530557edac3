// Parses a module, and notes what later steps need to know of its text as a whole.

import type * as t from '@oxc-project/types';
import { remember } from '../../../core/table.js';
import { type Parser, positionIn } from './parser.js';

export type Identifier = Extract<t.Node, { type: 'Identifier' }>;

export type FunctionNode = (t.Function & { body: t.FunctionBody }) | t.ArrowFunctionExpression;

/** Code that assigns a variable, or changes the object in it. */
export interface Change {
  node: t.Node;
  isAssignment: boolean;
  /**
   * The function that contains the change. A callback that is written as an argument counts as part of the function
   * around it.
   */
  within: t.Node;
  /** The function that declares the variable, or else the program. */
  declaredIn: t.Node;
}

export interface Syntax {
  program: t.Program;
  /** The specifiers of the module's static imports, in order. */
  imports: string[];
  /** Its `import()` calls. */
  dynamicImports: t.ImportExpression[];
  /** Its `import.meta.glob()` calls. */
  globs: t.CallExpression[];
  calls: t.CallExpression[];
  changes: Map<string, Change[]>;
  /** The lines under a `// bough-ignore` comment. */
  ignoredLines: Set<number>;
}

const typeKeys = new Set([
  'typeAnnotation',
  'typeParameters',
  'typeArguments',
  'returnType',
  'superTypeArguments',
  'superTypeParameters',
  'implements',
]);

const typeOnly = new Set([
  'TSInterfaceDeclaration',
  'TSTypeAliasDeclaration',
  'TSDeclareFunction',
  'TSDeclareMethod',
  'TSEmptyBodyFunctionExpression',
]);

type Visitor = (child: t.Node, key: string, parent: t.Node) => void;

const forEachMember = (node: t.Node, visitor: Visitor): void => {
  if (typeOnly.has(node.type)) return;
  for (const key in node) {
    const member = (node as unknown as Record<string, t.Node | (t.Node | null)[] | null>)[key];
    if (typeof member !== 'object' || !member || typeKeys.has(key)) continue;
    if (Array.isArray(member)) {
      for (const each of member) if (each) visitor(each, key, node);
    } else if (member.type) visitor(member, key, node);
  }
};

/**
 * Calls `visitor` on each node just under one. Types and closing tags are left out. The commonest kinds of node are
 * spelt out, because a loop over a node's keys is several times slower.
 */
export const forEachChild = (node: t.Node, visitor: Visitor): void => {
  switch (node.type) {
    case 'Identifier':
    case 'Literal':
    case 'JSXIdentifier':
    case 'JSXText':
      break;
    case 'MemberExpression':
      visitor(node.object, 'object', node);
      visitor(node.property, 'property', node);
      break;
    case 'CallExpression':
      visitor(node.callee, 'callee', node);
      for (const each of node.arguments) visitor(each, 'arguments', node);
      break;
    case 'Property':
      visitor(node.key, 'key', node);
      visitor(node.value, 'value', node);
      break;
    case 'ExpressionStatement':
    case 'JSXExpressionContainer':
      visitor(node.expression, 'expression', node);
      break;
    case 'JSXElement':
      visitor(node.openingElement, 'openingElement', node);
      for (const each of node.children) visitor(each, 'children', node);
      break;
    case 'JSXOpeningElement':
      visitor(node.name, 'name', node);
      for (const each of node.attributes) visitor(each, 'attributes', node);
      break;
    case 'JSXAttribute':
      if (node.value) visitor(node.value, 'value', node);
      break;
    default:
      forEachMember(node, visitor);
  }
};

export const isFunction = (node: t.Node): node is FunctionNode => {
  const { type } = node;
  return type === 'ArrowFunctionExpression' || type === 'FunctionExpression' || type === 'FunctionDeclaration';
};

/** An expression without the TypeScript around it, or the node that wraps an optional chain. */
export const bare = (node: t.Node): t.Node => {
  switch (node.type) {
    case 'ChainExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
      return bare(node.expression);
    default:
      return node;
  }
};

/** The name in an import, an export or an enum, which may be written as a string. */
export const nameOf = (node: t.Node): string =>
  node.type === 'Identifier' ? node.name : (node as t.StringLiteral).value;

/** The name of a member whose key is not computed. A private one keeps its `#`. */
export const keyNameOf = (key: t.Node): string => (key.type === 'PrivateIdentifier' ? `#${key.name}` : nameOf(key));

const addNames = (names: string[], node: t.Node | null): string[] => {
  switch (node?.type) {
    case 'Identifier':
      names.push(node.name);
      break;
    case 'ArrayPattern':
      for (const each of node.elements) addNames(names, each);
      break;
    case 'ObjectPattern':
      for (const each of node.properties) addNames(names, each.type === 'RestElement' ? each : each.value);
      break;
    case 'RestElement':
      return addNames(names, node.argument);
    case 'AssignmentPattern':
      return addNames(names, node.left);
  }
  return names;
};

/** The variables that a pattern declares or assigns. */
export const namesIn = (node: t.Node | null): string[] => addNames([], node);

/** Whether a node is an import or a re-export, whose names are no uses of variables. */
const isLink = ({ type }: t.Node): boolean =>
  type === 'ImportDeclaration' || type === 'ExportSpecifier' || type === 'ExportAllDeclaration';

/** Whether an identifier in this position is a use of a variable, and not a declaration's or a member's name. */
const isUse = (key: string, parent: t.Node): boolean =>
  key === 'key' || key === 'property' ? !!(parent as t.ObjectProperty).computed : key !== 'id';

/** Calls `visitor` on each use of a variable under a node, with the node that holds it. */
export const forEachUse = (
  top: t.Node,
  visitor: (use: Identifier | t.JSXIdentifier, parent: t.Node, key: string) => void,
): void => {
  const walk: Visitor = (node, key, parent) => {
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      if (isUse(key, parent)) visitor(node, parent, key);
    } else if (!isLink(node)) forEachChild(node, walk);
  };
  forEachChild(top, walk);
};

/** Whether any use of a variable under a node passes a test. */
export const someUse = (node: t.Node, test: (use: Identifier | t.JSXIdentifier, key: string) => boolean): boolean => {
  let isFound = false;
  forEachUse(node, (use, _, key) => {
    if (test(use, key)) isFound = true;
  });
  return isFound;
};

/** The name of the function or the public method that a call names, or else an empty string. */
export const calleeName = ({ callee }: t.CallExpression): string => {
  const named = callee.type === 'MemberExpression' ? callee.property : callee;
  return named.type === 'Identifier' ? named.name : '';
};

/** A summary of what a piece of code contains, at any depth. */
export interface Outline {
  /** The variables that it uses, and `this`. */
  names: Set<string>;
  /** Whether it has JSX, or a call such as `h()`. */
  renders: boolean;
  /** Whether it calls a hook or `import()`, as a component or its loader may. */
  mayRender: boolean;
  /** Whether it calls or constructs anything. */
  hasCall: boolean;
  /** Whether it has an `import()` or a glob. */
  imports: boolean;
}

const outlines = new WeakMap<t.Node, Outline>();

const findOutline = (top: t.Node): Outline => {
  const outline: Outline = { names: new Set(), renders: false, mayRender: false, hasCall: false, imports: false };
  const walk: Visitor = (node, key, parent) => {
    switch (node.type) {
      case 'Identifier':
      case 'JSXIdentifier':
        if (isUse(key, parent)) outline.names.add(node.name);
        return;
      case 'ThisExpression':
        outline.names.add('this');
        return;
      case 'JSXElement':
      case 'JSXFragment':
        outline.renders = true;
        break;
      case 'ImportExpression':
        outline.mayRender = true;
        outline.imports = true;
        break;
      case 'CallExpression': {
        const name = calleeName(node);
        outline.renders ||= /^(h|createElement|_?jsx(s|DEV)?)$/.test(name);
        outline.mayRender ||= /^use[A-Z]/.test(name);
        outline.imports ||= name === 'glob';
        outline.hasCall = true;
        break;
      }
      case 'NewExpression':
      case 'AwaitExpression':
      case 'TaggedTemplateExpression':
        outline.hasCall = true;
    }
    if (!isLink(node)) forEachChild(node, walk);
  };
  walk(top, '', top);
  outline.mayRender ||= outline.renders;
  return outline;
};

export const outlineOf = (top: t.Node): Outline => outlines.get(top) ?? remember(outlines, top, () => findOutline(top));

/** Every name that is declared anywhere under a node. */
export const declaredUnder = (top: t.Node): Set<string> => {
  const patterns: (t.Node | null | undefined)[] = [];
  const walk = (node: t.Node): void => {
    if (isFunction(node)) patterns.push(...node.params.map((each) => ('parameter' in each ? each.parameter : each)));
    if (node.type === 'CatchClause') patterns.push(node.param);
    if ('id' in node) patterns.push(node.id);
    forEachChild(node, walk);
  };
  walk(top);
  return new Set(patterns.flatMap((each) => namesIn(each ?? null)));
};

export const declarationIn = (node: t.Node): t.Node | null | undefined =>
  node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration' ? node.declaration : node;

const hoisted = new WeakMap<t.Node, string[]>();

/** The names that `var` declares anywhere in a function's body or a program. */
export const varsIn = (body: t.Node): string[] =>
  hoisted.get(body) ??
  remember(hoisted, body, () => {
    const found: string[] = [];
    const walk = (node: t.Node): void => {
      if (node.type === 'VariableDeclaration') {
        if (node.kind === 'var') found.push(...node.declarations.flatMap(({ id }) => namesIn(id)));
      } else if (!isFunction(node) && !node.type.endsWith('Expression') && !node.type.startsWith('JSX'))
        forEachChild(node, walk);
    };
    forEachChild(body, walk);
    return found;
  });

const declared = new WeakMap<t.Node, Set<string>>();

/** The names that a function, a block or a loop declares for the code inside it. */
const declaredBy = (node: t.Node): Set<string> =>
  remember(declared, node, () => {
    if (isFunction(node)) return new Set([...node.params.flatMap(namesIn), ...varsIn(node.body)]);
    const { body, init, left } = node as t.BlockStatement & t.ForStatement & t.ForOfStatement;
    const statements: (t.Node | null | undefined)[] =
      node.type === 'BlockStatement' ? (body as t.Statement[]) : [init, left];
    const lexical = statements.flatMap((each) =>
      each?.type === 'VariableDeclaration' && each.kind !== 'var' ? each.declarations : [],
    );
    return new Set(lexical.flatMap(({ id }) => namesIn(id)));
  });

export const contains = (outer: t.Node, inner: t.Node): boolean => outer.start <= inner.start && inner.end <= outer.end;

const scopeTypes = new Set([
  'ArrowFunctionExpression',
  'FunctionExpression',
  'FunctionDeclaration',
  'BlockStatement',
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
]);

const mutators = new Set([
  'push',
  'unshift',
  'pop',
  'shift',
  'splice',
  'fill',
  'add',
  'set',
  'delete',
  'clear',
  'assign',
]);

const rootOf = (given: t.Node): string[] => {
  const node = bare(given);
  return node.type === 'MemberExpression' ? rootOf(node.object) : namesIn(node);
};

const isGlob = ({ callee }: t.CallExpression): boolean =>
  callee.type === 'MemberExpression' &&
  bare(callee.object).type === 'MetaProperty' &&
  (callee.property as t.IdentifierReference).name === 'glob';

const isTypeImport = (node: t.Node): boolean =>
  ('importKind' in node && node.importKind === 'type') || ('exportKind' in node && node.exportKind === 'type');

const typeNames: Record<string, t.Node['type']> = {};

/**
 * Replaces a node's `type` with one shared copy of that string. Oxc's tree comes from JSON, so each node has its own
 * copy, and V8 compares a string much faster once it has been used as a key.
 */
const shareType = (node: { type: t.Node['type'] }): void => {
  typeNames[node.type] ??= node.type;
  node.type = typeNames[node.type] as t.Node['type'];
};

export const readSyntax = (parse: Parser, code: string, id: string): Syntax => {
  const { program, comments } = parse(code, id);
  const ignores = comments.filter(({ value }) => value.trim().startsWith('bough-ignore'));
  const syntax: Syntax = {
    program,
    imports: program.body.flatMap((node) =>
      'source' in node && node.source && !isTypeImport(node) ? node.source.value : [],
    ),
    dynamicImports: [],
    globs: [],
    calls: [],
    changes: new Map(),
    ignoredLines: new Set(ignores.map(({ end }) => positionIn(code, end).line + 1)),
  };

  let within: t.Node = program;
  /** The functions, blocks and loops around the current node. */
  const around: t.Node[] = [];
  const declarerOf = (name: string): t.Node => {
    const depth = around.findLastIndex((each) => declaredBy(each).has(name));
    return around.findLast((each, index) => index <= depth && isFunction(each)) ?? program;
  };
  const noteChange = (node: t.Node, target: t.Node, isAssignment: boolean): void => {
    for (const name of rootOf(target)) {
      const changes = syntax.changes.get(name) ?? [];
      changes.push({ node, isAssignment, within, declaredIn: declarerOf(name) });
      syntax.changes.set(name, changes);
    }
  };
  const walk = (node: t.Node, key?: string): void => {
    shareType(node);
    const { type } = node;
    if (type === 'ImportExpression') syntax.dynamicImports.push(node);
    else if (type === 'UpdateExpression' || type === 'AssignmentExpression') {
      const target = bare(node.type === 'UpdateExpression' ? node.argument : node.left);
      noteChange(node, target, target.type !== 'MemberExpression');
    } else if (type === 'CallExpression') {
      (isGlob(node) ? syntax.globs : syntax.calls).push(node);
      const method = node.callee.type === 'MemberExpression' ? calleeName(node) : '';
      if (mutators.has(method)) noteChange(node, (method === 'assign' && node.arguments[0]) || node.callee, false);
    }
    const outer = within;
    const isScope = scopeTypes.has(type);
    if (type === 'ClassBody' || (isScope && isFunction(node) && key !== 'arguments')) within = node;
    if (isScope) around.push(node);
    forEachChild(node, walk);
    if (isScope) around.pop();
    within = outer;
  };
  walk(program);
  return syntax;
};
