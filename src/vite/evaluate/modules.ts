// Follows modules in the order in which they would run, and links their imports and exports.

import type * as t from '@babel/types';
import { remember } from '../../core/remember.js';
import { libraryOf } from '../libraries/index.js';
import { literalOf } from '../read/globs.js';
import type { Site, Source, Target } from '../read/sources.js';
import { namesIn } from '../read/syntax.js';
import { changedElsewhere, Environment, loosen, type Variable, varsIn } from './environment.js';
import { evaluate } from './expressions.js';
import type { Machine } from './machine.js';
import { getMember, membersOf } from './members.js';
import { initialise } from './patterns.js';
import { declarationIn, hoist, run } from './statements.js';
import { computed, later, native, oneOf, type Struct, struct, unknown, type Value } from './values.js';

/** Where an export comes from: a variable, or another module. With no `name`, it is that module's namespace. */
type Export = { local: string } | { from: string; name: string | undefined };

interface Exports {
  named: Map<string, Export>;
  stars: string[];
}

const nameOf = (node: t.Identifier | t.StringLiteral): string => (node.type === 'Identifier' ? node.name : node.value);

const tables = new WeakMap<t.Program, Exports>();

const exportTable = ({ program }: Source): Exports =>
  remember(tables, program, () => {
    const table: Exports = { named: new Map(), stars: [] };
    for (const node of program.body) {
      if (node.type === 'ExportDefaultDeclaration') {
        const id = node.declaration.type.endsWith('Declaration') && (node.declaration as t.ClassDeclaration).id;
        table.named.set('default', { local: id ? id.name : 'default' });
      }
      if (node.type === 'ExportAllDeclaration' && node.exportKind !== 'type') table.stars.push(node.source.value);
      if (node.type !== 'ExportNamedDeclaration' || node.exportKind === 'type') continue;
      const { declaration, specifiers, source } = node;
      const ids =
        declaration?.type === 'VariableDeclaration'
          ? declaration.declarations.map(({ id }) => id)
          : [(declaration as t.ClassDeclaration | null)?.id ?? null];
      for (const local of ids.flatMap(namesIn)) table.named.set(local, { local });
      for (const each of specifiers) {
        if (each.type === 'ExportSpecifier' && each.exportKind === 'type') continue;
        const name = each.type === 'ExportSpecifier' ? nameOf(each.local) : undefined;
        table.named.set(nameOf(each.exported), source ? { from: source.value, name } : { local: name as string });
      }
    }
    return table;
  });

export const valueIn = (variable: Variable): Value => {
  if (!variable.read) return variable.isReassigned ? oneOf([variable.value, changedElsewhere]) : variable.value;
  const value = variable.read();
  if (variable.isChanged) loosen(value);
  return value;
};

const unread = (specifier: string): Value => unknown(`it comes from '${specifier}', which the check does not read`);

const namespaces = new WeakMap<Source, Value>();

const namespaceOf = (target: Target, specifier: string): Value => {
  if (!target) return unread(specifier);
  const make = (): Value => ({ kind: 'namespace', source: target });
  return typeof target === 'string' ? make() : remember(namespaces, target, make);
};

const imported = (
  machine: Machine,
  source: Source,
  from: string,
  name: string | undefined,
  seen?: Set<string>,
): Value => {
  const target = source.targets.get(from);
  return target && name !== undefined ? exportOf(machine, target, name, seen) : namespaceOf(target, from);
};

const providers = new WeakMap<Source, Map<string, Source>>();

/** For each name that a module exports, the module that declares it, through any number of `export *`. */
const providersOf = (source: Source): Map<string, Source> =>
  remember(providers, source, () => {
    const found = new Map<string, Source>();
    const reached = new Set([source]);
    for (const each of reached) {
      const { named, stars } = exportTable(each);
      for (const name of named.keys())
        if (!found.has(name) && (name !== 'default' || each === source)) found.set(name, each);
      for (const target of stars.map((star) => each.targets.get(star)))
        if (typeof target === 'object') reached.add(target);
    }
    return found;
  });

/** What the `export *` of a module and of those that it leads to cannot follow: libraries, and `undefined` for the rest. */
const outerStars = (source: Source): (string | undefined)[] => {
  const reached = new Set<Target>([source]);
  for (const each of reached)
    if (typeof each === 'object') for (const star of exportTable(each).stars) reached.add(each.targets.get(star));
  return [...reached].filter((each) => typeof each !== 'object');
};

export const exportOf = (machine: Machine, target: Source | string, name: string, seen = new Set<string>()): Value => {
  if (typeof target === 'string') return remember(libraryOf(machine, target), name, () => unread(target));
  const source = providersOf(target).get(name);
  if (!source) {
    const library = outerStars(target).find(
      (each) => each && (libraryOf(machine, each).get(name) as { kind: string } | undefined)?.kind !== undefined,
    );
    return library ? exportOf(machine, library, name) : computed;
  }
  const entry = exportTable(source).named.get(name) as Export;
  if ('local' in entry) {
    const variable = machine.modules.get(source)?.variables.get(entry.local);
    return variable ? valueIn(variable) : computed;
  }
  const key = `${source.id} ${name}`;
  return seen.has(key) ? computed : imported(machine, source, entry.from, entry.name, seen.add(key));
};

export const exportsOf = (machine: Machine, source: Source): Struct =>
  struct(
    [...providersOf(source).keys()].sort().map((name) => [name, exportOf(machine, source, name)]),
    outerStars(source).includes(undefined) ? computed : undefined,
  );

const link = (machine: Machine, source: Source): void => {
  const environment = new Environment(source);
  const { body } = source.program;
  machine.modules.set(source, environment);
  environment.declare('default');
  for (const name of varsIn(source.program)) environment.declare(name);
  for (const node of body) {
    if (node.type !== 'ImportDeclaration' || node.importKind === 'type') continue;
    for (const each of node.specifiers) {
      if (each.type === 'ImportSpecifier' && each.importKind === 'type') continue;
      const name =
        each.type === 'ImportSpecifier'
          ? nameOf(each.imported)
          : each.type === 'ImportDefaultSpecifier'
            ? 'default'
            : undefined;
      environment.declare(each.local.name).read = () => imported(machine, source, node.source.value, name);
    }
  }
  hoist(machine, body, environment);
};

const runModule = (machine: Machine, source: Source): void => {
  const environment = machine.modules.get(source) as Environment;
  const branch = {};
  for (const statement of source.program.body) {
    const node = declarationIn(statement);
    if (!node || node.type === 'ImportDeclaration') continue;
    machine.apart(undefined, node, environment, () => {
      machine.thread.branch = branch;
      const isDeclared =
        (node.type === 'FunctionDeclaration' && node.id) ||
        node.type === 'ClassDeclaration' ||
        (node.type.startsWith('TS') && node.type.includes('Declar'));
      if (statement.type !== 'ExportDefaultDeclaration' || isDeclared) return void run(machine, node, environment, []);
      const value: Value =
        node.type === 'FunctionDeclaration'
          ? { kind: 'closure', node, environment, name: undefined }
          : evaluate(machine, node, environment);
      initialise(machine, environment.find('default') as Variable, value);
    });
  }
};

const eagerGlobs = (source: Source): Target[] =>
  source.globs.flatMap((node) => {
    const { properties = [] } = (node.arguments[1] ?? {}) as Partial<t.ObjectExpression>;
    const isEager = (properties as t.ObjectProperty[]).some(
      ({ key, value }) => (key as t.Identifier)?.name === 'eager' && (value as t.BooleanLiteral).value,
    );
    return isEager ? [...(source.matches.get(node)?.values() ?? [])] : [];
  });

/** Follows a module, after those that it imports. It loops, so a chain of imports can be of any length. */
export const load = (machine: Machine, first: Target): void => {
  const stack: [source: Source, imports: Target[]][] = [];
  const enter = (target: Target): void => {
    if (typeof target !== 'object' || machine.modules.has(target)) return;
    link(machine, target);
    stack.push([target, [...eagerGlobs(target), ...target.imports.map((each) => target.targets.get(each))].reverse()]);
  };
  enter(first);
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    if (top[1].length) enter(top[1].pop());
    else runModule(machine, (stack.pop() as typeof top)[0]);
  }
};

const loaded = (machine: Machine, target: Target, specifier: string): Value => {
  load(machine, target);
  return namespaceOf(target, specifier);
};

export const importOf = (machine: Machine, { source, node }: Site, specifier: Value): Value => {
  const literal = literalOf((node as t.ImportExpression).source);
  if (literal !== undefined) return later(loaded(machine, source.targets.get(literal), literal));
  const matches = [...(source.matches.get(node) ?? [])];
  const named = matches.filter(([key]) => key === specifier);
  const candidates = (named.length ? named : matches).map(([key, target]) => loaded(machine, target, key));
  return later(candidates.length ? machine.either(candidates) : unknown('it is imported from a computed address'));
};

export const globOf = (machine: Machine, { source, node }: Site, given: Value): Value => {
  const matches = source.matches.get(node);
  const { members: options } = membersOf(machine, given);
  if (!matches || [...options.keys()].some((key) => key !== 'eager' && key !== 'import'))
    return unknown('its glob cannot be followed');
  const read = (key: string, target: Target): Value => {
    const namespace = loaded(machine, target, key);
    return options.has('import') && options.get('import') !== '*'
      ? getMember(machine, namespace, options.get('import'))
      : namespace;
  };
  return struct(
    [...matches].map(([key, target]) => [
      key,
      options.get('eager') ? read(key, target) : native('import', () => later(read(key, target))),
    ]),
  );
};
