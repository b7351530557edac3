// Follows modules in the order in which they would run, and links their imports and exports.

import type * as t from '@oxc-project/types';
import { remember } from '../../../core/table.js';
import { literalOf, optionsOfGlob } from '../read/globs.js';
import type { Package } from '../read/packages.js';
import { isSource, type Site, type Source, type Target } from '../read/sources.js';
import { declarationIn, type FunctionNode, nameOf, namesIn, varsIn } from '../read/syntax.js';
import { Environment, markChangeable, type Variable, valueIn } from './environment.js';
import { evaluate } from './expressions.js';
import { foreignExport } from './foreign.js';
import { tryToFollow } from './give-up.js';
import type { Machine } from './machine.js';
import { getMember } from './members.js';
import { initialise } from './patterns.js';
import { hoist, run } from './statements.js';
import { type Requester, threadFor } from './thread.js';
import { closure, computed, is, native, promiseOf, type Struct, struct, unknown, type Value } from './values.js';

/** Where an export comes from: a variable, or another module. With no `name`, it is that module's namespace. */
type Export = { local: string } | { from: string; name: string | undefined };

interface Exports {
  named: Map<string, Export>;
  stars: string[];
}

const tables = new WeakMap<t.Program, Exports>();

const exportTable = ({ program }: Source): Exports =>
  remember(tables, program, () => {
    const table: Exports = { named: new Map(), stars: [] };
    for (const node of program.body) {
      if (node.type === 'ExportDefaultDeclaration') {
        const id = node.declaration.type.endsWith('Declaration') && (node.declaration as t.Class).id;
        table.named.set('default', { local: id ? id.name : 'default' });
      }
      if (node.type === 'ExportAllDeclaration' && node.exportKind !== 'type') {
        if (node.exported) table.named.set(nameOf(node.exported), { from: node.source.value, name: undefined });
        else table.stars.push(node.source.value);
      }
      if (node.type !== 'ExportNamedDeclaration' || node.exportKind === 'type') continue;
      const { declaration, specifiers, source } = node;
      const ids =
        declaration?.type === 'VariableDeclaration'
          ? declaration.declarations.map(({ id }) => id)
          : [(declaration as t.Class | null)?.id ?? null];
      for (const local of ids.flatMap(namesIn)) table.named.set(local, { local });
      for (const each of specifiers) {
        if (each.exportKind === 'type') continue;
        const name = nameOf(each.local);
        table.named.set(nameOf(each.exported), source ? { from: source.value, name } : { local: name });
      }
    }
    return table;
  });

const unread = (specifier: string): Value => unknown(`it comes from '${specifier}', which the check does not read`);

const namespaces = new WeakMap<object, Value>();

const namespaceOf = (target: Target, specifier: string): Value =>
  target ? remember(namespaces, target, (): Value => ({ kind: 'namespace', target })) : unread(specifier);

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

/** All that a module exports, through any number of `export *`. */
interface Barrel {
  /** For each name, the module that declares it. */
  providers: Map<string, Source>;
  /** The targets of `export *` that are not read: packages, or `undefined` for an unknown module. */
  others: Set<Package | undefined>;
}

const barrels = new WeakMap<Source, Barrel>();

const barrelOf = (machine: Machine, source: Source): Barrel =>
  remember(barrels, source, () => {
    const barrel: Barrel = { providers: new Map(), others: new Set() };
    const reached = new Set([source]);
    for (const each of reached) {
      const { named, stars } = exportTable(each);
      for (const name of named.keys())
        if (!barrel.providers.has(name) && (name !== 'default' || each === source)) barrel.providers.set(name, each);
      for (const target of stars.map((star) => each.targets.get(star))) {
        if (isSource(target)) reached.add(target);
        else barrel.others.add(target);
      }
    }
    if (reached.size > 1) machine.budget.spend(reached.size + barrel.providers.size);
    return barrel;
  });

const packageExport = (machine: Machine, from: Package, name: string): Value =>
  from.library && name === 'default' && !machine.exportsOf(from.id).has(name)
    ? namespaceOf(from, from.name)
    : remember(machine.exportsOf(from.id), name, () => foreignExport(machine, from, name));

/**
 * An export that a module passes on from a package by `export *`. Of several packages, a known library that has the
 * name wins.
 */
const passedOn = (machine: Machine, others: Barrel['others'], name: string): Value => {
  const options = [...others].map((each) => (each ? packageExport(machine, each, name) : computed));
  return options.find((each) => !is(each, 'unknown')) ?? (others.has(undefined) ? computed : (options[0] ?? computed));
};

/** The variable that an export is, if the module that declares it has been reached. */
const exportedVariable = (machine: Machine, target: Source, name: string): Variable | undefined => {
  const source = barrelOf(machine, target).providers.get(name);
  const entry = source && exportTable(source).named.get(name);
  return entry && 'local' in entry ? machine.modules.get(source)?.variables.get(entry.local) : undefined;
};

export const exportOf = (machine: Machine, target: Source | Package, name: string, seen = new Set<string>()): Value => {
  if (!isSource(target)) return packageExport(machine, target, name);
  const { providers, others } = barrelOf(machine, target);
  const source = providers.get(name);
  if (!source) return passedOn(machine, others, name);
  const entry = exportTable(source).named.get(name) as Export;
  if ('local' in entry) {
    const variable = exportedVariable(machine, target, name);
    return variable ? valueIn(variable) : computed;
  }
  const key = `${source.id} ${name}`;
  return seen.has(key) ? computed : imported(machine, source, entry.from, entry.name, seen.add(key));
};

/** Whether a module is known not to have an export. One with no exports at all may be CommonJS. */
export const lacksExport = (machine: Machine, target: Source | Package, name: string): boolean => {
  const barrel = isSource(target) && barrelOf(machine, target);
  return !!barrel && barrel.providers.size > 0 && !barrel.providers.has(name) && !barrel.others.size;
};

export const exportsOf = (machine: Machine, source: Source): Struct => {
  const { providers, others } = barrelOf(machine, source);
  return struct(
    [...providers.keys()].sort().map((name) => [name, exportOf(machine, source, name)]),
    others.has(undefined) ? computed : undefined,
  );
};

/** Makes the function that reads an import. It looks for the exported variable, or a package's export, only once. */
const readerOf = (machine: Machine, source: Source, from: string, name: string | undefined): (() => Value) => {
  const target = source.targets.get(from);
  if (!isSource(target) || name === undefined) {
    let value: Value;
    return () => {
      value ??= imported(machine, source, from, name);
      return value;
    };
  }
  let variable: Variable | undefined;
  return () => {
    variable ??= exportedVariable(machine, target, name);
    return variable ? valueIn(variable) : exportOf(machine, target, name);
  };
};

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
      environment.declare(each.local.name).read = readerOf(machine, source, node.source.value, name);
    }
  }
  hoist(machine, body, environment);
};

const runModule = (machine: Machine, source: Source): void => {
  const environment = machine.modules.get(source) as Environment;
  const requester: Requester = { component: undefined, scope: undefined, requests: [] };
  const branch = {};
  // A function that is never followed may change an imported list, so other modules must not rely on its items.
  for (const { read, isChanged } of environment.variables.values()) if (read && isChanged) markChangeable(read());
  for (const statement of source.program.body) {
    const node = declarationIn(statement);
    if (!node || node.type === 'ImportDeclaration') continue;
    tryToFollow(
      machine,
      { ...threadFor(requester), branch, trunk: branch, module: source },
      { node, environment },
      () => {
        const isDeclared =
          (node.type === 'FunctionDeclaration' && node.id) ||
          node.type === 'ClassDeclaration' ||
          (node.type.startsWith('TS') && node.type.includes('Declar'));
        if (statement.type !== 'ExportDefaultDeclaration' || isDeclared) {
          run(machine, node, environment, []);
          return;
        }
        const value: Value =
          node.type === 'FunctionDeclaration'
            ? closure(node as FunctionNode, environment)
            : evaluate(machine, node, environment);
        initialise(machine, environment.find('default') as Variable, value);
      },
    );
  }
  // A hook that is called as a module loads is in no component. Drop its request, so that it counts as not checked.
  requester.requests = requester.requests.filter(({ scope }) => scope);
  if (requester.requests.length) machine.callbacks.push(requester);
};

const eagerGlobs = (source: Source): Target[] =>
  source.globs.flatMap((node) => (optionsOfGlob(node).eager ? [...(source.matches.get(node)?.values() ?? [])] : []));

/** Follows a module, after those that it imports. It loops, so a chain of imports can be of any length. */
export const load = (machine: Machine, first: Target): void => {
  const stack: [source: Source, imports: Target[]][] = [];
  const enter = (target: Target): void => {
    if (!isSource(target) || machine.modules.has(target)) return;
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
  if (literal !== undefined) return promiseOf(loaded(machine, source.targets.get(literal), literal));
  const matches = [...(source.matches.get(node) ?? [])];
  const named = matches.filter(([key]) => key === specifier);
  const candidates = (named.length ? named : matches).map(([key, target]) => loaded(machine, target, key));
  return promiseOf(candidates.length ? machine.either(candidates) : unknown('it is imported from a computed address'));
};

export const globOf = (machine: Machine, { source, node }: Site): Value => {
  const matches = source.matches.get(node);
  if (!matches) return unknown('its glob cannot be followed');
  const { eager, import: name = '*' } = optionsOfGlob(node as t.CallExpression);
  const read = (key: string, target: Target): Value => {
    const namespace = loaded(machine, target, key);
    return name === '*' ? namespace : getMember(machine, namespace, String(name));
  };
  return struct(
    [...matches].map(([key, target]) => [
      key,
      eager ? read(key, target) : native('import', () => promiseOf(read(key, target))),
    ]),
  );
};
