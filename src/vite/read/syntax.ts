// Parses a module, and notes what later steps need to know of its text as a whole.

import { type ParserPlugin, parse } from '@babel/parser';
import type * as t from '@babel/types';

/** A place where a variable is assigned, or the object in it is changed. */
export interface Change {
  node: t.Node;
  isAssignment: boolean;
  /** The function in which it stands. A callback written in a call counts as part of its caller. */
  within: t.Node;
}

export interface Syntax {
  program: t.Program;
  /** What it imports before it runs, in order. */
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
  'superTypeParameters',
  'implements',
]);

const typeOnly = new Set(['TSInterfaceDeclaration', 'TSTypeAliasDeclaration', 'TSDeclareFunction', 'TSDeclareMethod']);

/** Calls `visit` on each node just under one. Types are left out. */
export const forEachChild = (node: t.Node, visit: (child: t.Node, key: string) => void): void => {
  if (typeOnly.has(node.type)) return;
  for (const key in node) {
    const member = (node as unknown as Record<string, t.Node | (t.Node | null)[] | null>)[key];
    if (typeof member !== 'object' || typeKeys.has(key)) continue;
    if (Array.isArray(member)) {
      for (const each of member) if (each) visit(each, key);
    } else if (member?.type) visit(member, key);
  }
};

export const isFunction = (node: t.Node): node is t.Function =>
  node.type === 'ArrowFunctionExpression' ||
  node.type === 'FunctionExpression' ||
  node.type === 'FunctionDeclaration' ||
  node.type === 'ObjectMethod' ||
  node.type === 'ClassMethod' ||
  node.type === 'ClassPrivateMethod';

/** An expression without the TypeScript round it. */
export const bare = (node: t.Node): t.Node =>
  node.type.startsWith('TS') && 'expression' in node ? bare(node.expression as t.Node) : node;

/** The variables that a pattern declares or assigns. */
export const namesIn = (node: t.Node | null): string[] => {
  switch (node?.type) {
    case 'Identifier':
      return [node.name];
    case 'ArrayPattern':
      return node.elements.flatMap(namesIn);
    case 'ObjectPattern':
      return node.properties.flatMap((each) => namesIn(each.type === 'RestElement' ? each : each.value));
    case 'RestElement':
      return namesIn(node.argument);
    case 'AssignmentPattern':
      return namesIn(node.left);
    default:
      return [];
  }
};

/** Calls `visit` on each use of a variable under a node, with the node that holds it. */
export const forEachUse = (
  node: t.Node,
  visit: (use: t.Identifier | t.JSXIdentifier, parent: t.Node, key: string) => void,
): void => {
  if (node.type === 'ImportDeclaration' || node.type === 'ExportSpecifier' || node.type === 'JSXClosingElement') return;
  forEachChild(node, (child, key) => {
    if (child.type !== 'Identifier' && child.type !== 'JSXIdentifier') return forEachUse(child, visit);
    const isName =
      key === 'id' ||
      node.type === 'JSXAttribute' ||
      ((key === 'key' || key === 'property') && !(node as t.ObjectProperty).computed);
    if (!isName) visit(child, node, key);
  });
};

export const calleeName = ({ callee }: t.CallExpression): string =>
  ((callee.type === 'MemberExpression' ? callee.property : callee) as t.Identifier).name ?? '';

/** Whether there is JSX, or a call of `h`, under a node. */
export const renders = (node: t.Node): boolean => {
  if (
    node.type.startsWith('JSX') ||
    (node.type === 'CallExpression' && ['h', 'createElement'].includes(calleeName(node)))
  )
    return true;
  let found = false;
  forEachChild(node, (child) => (found ||= renders(child)));
  return found;
};

const leaves = new Set([
  'Identifier',
  'ImportDeclaration',
  'StringLiteral',
  'JSXIdentifier',
  'JSXText',
  'JSXClosingElement',
]);

const mutators = new Set(['push', 'unshift', 'splice', 'add', 'set', 'fill', 'assign']);

const rootOf = (given: t.Node): string[] => {
  const node = bare(given);
  return node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression'
    ? rootOf(node.object)
    : namesIn(node);
};

const isGlob = ({ callee }: t.CallExpression): boolean =>
  callee.type === 'MemberExpression' &&
  bare(callee.object).type === 'MetaProperty' &&
  (callee.property as t.Identifier).name === 'glob';

const isTypeImport = (node: t.Node): boolean =>
  ('importKind' in node && node.importKind === 'type') || ('exportKind' in node && node.exportKind === 'type');

const parseFile = (code: string, path: string): t.File => {
  const language: ParserPlugin[] = path.endsWith('ts')
    ? ['typescript']
    : path.endsWith('tsx')
      ? ['typescript', 'jsx']
      : ['jsx'];
  const withDecorators = (kind: ParserPlugin): t.File =>
    parse(code, {
      sourceType: 'module',
      attachComment: false,
      createImportExpressions: true,
      plugins: [...language, kind, 'decoratorAutoAccessors'],
    });
  try {
    return withDecorators('decorators');
  } catch {
    return withDecorators('decorators-legacy');
  }
};

export const readSyntax = (code: string, path: string): Syntax => {
  const { program, comments } = parseFile(code, path);
  const ignores = (comments ?? []).filter(({ value }) => value.trim().startsWith('bough-ignore'));
  const syntax: Syntax = {
    program,
    imports: program.body.flatMap((node) =>
      'source' in node && node.source && !isTypeImport(node) ? node.source.value : [],
    ),
    dynamicImports: [],
    globs: [],
    calls: [],
    changes: new Map(),
    ignoredLines: new Set(ignores.map(({ loc }) => (loc?.end.line ?? 0) + 1)),
  };

  let within: t.Node = program;
  const noteChange = (node: t.Node, target: t.Node, isAssignment: boolean): void => {
    for (const name of rootOf(target)) {
      const changes = syntax.changes.get(name) ?? [];
      changes.push({ node, isAssignment, within });
      syntax.changes.set(name, changes);
    }
  };
  const visit = (node: t.Node, key?: string): void => {
    if (leaves.has(node.type)) return;
    if (node.type === 'ImportExpression') syntax.dynamicImports.push(node);
    else if (node.type === 'UpdateExpression' || node.type === 'AssignmentExpression') {
      const target = bare(node.type === 'UpdateExpression' ? node.argument : node.left);
      noteChange(node, target, target.type !== 'MemberExpression');
    } else if (node.type === 'CallExpression' || node.type === 'OptionalCallExpression') {
      const call = node as t.CallExpression;
      (isGlob(call) ? syntax.globs : syntax.calls).push(call);
      const method = 'property' in call.callee && (call.callee.property as t.Identifier).name;
      if (method && mutators.has(method))
        noteChange(node, (method === 'assign' && call.arguments[0]) || call.callee, false);
    }
    const outer = within;
    if ((isFunction(node) && key !== 'arguments') || node.type === 'ClassBody') within = node;
    forEachChild(node, visit);
    within = outer;
  };
  visit(program);
  return syntax;
};
