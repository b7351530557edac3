// Compares containers together with their React bindings: their bytes, and the behaviours of test/components that they have.

import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { sizeOptions } from '../scripts/size-method.js';
import { behaviours } from '../test/components/behaviours.js';
import { printTable } from './report.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** What each needs for tokens, registrations, a scope in the tree and a hook. */
const imports = {
  ditox: { ditox: 'token, injectable', 'ditox-react': 'DependencyContainer, useDependency' },
  iti: { iti: 'createContainer', 'iti-react': 'getContainerSetHooks' },
  brandi: { brandi: 'token, Container, injected', 'brandi-react': 'ContainerProvider, useInjection' },
  bunja: { bunja: 'bunja', 'bunja/react': 'createScopeFromContext, useBunja' },
  bough: {
    '../dist/lean/index.js': 'token, value, singleton, scoped, transient',
    '../dist/lean/react.js': 'ServiceScope, useService',
  },
  bunshi: { 'bunshi/react': 'molecule, createScope, use, onMount, ComponentScope, ScopeProvider, useMolecule' },
  redi: {
    '@wendellhu/redi': 'createIdentifier',
    '@wendellhu/redi/react-bindings': 'connectDependencies, useDependency',
  },
  inversify: { inversify: 'Container, inject, injectable', 'inversify-react': 'Provider, useInjection' },
};

/** What each imports for the behaviours that it has an API for, where that differs. */
const usedImports = {
  ditox: {
    ditox: 'createContainer, token, injectable',
    'ditox-react': 'CustomDependencyContainer, DependencyContainer, useDependency',
  },
  bough: {
    '../dist/lean/index.js': 'token, singleton, transient, asyncSingleton, createContainer',
    '../dist/lean/react.js': 'ServiceScope, ServiceProvider, useService, useAsyncService',
  },
  redi: {
    '@wendellhu/redi': 'createIdentifier, Injector',
    '@wendellhu/redi/react-bindings': 'connectDependencies, RediProvider, useDependency',
  },
};

function sizeOf(imported) {
  const contents = Object.entries(imported)
    .map(([from, names]) => `export { ${names} } from '${from}';`)
    .join('\n');
  const [{ text }] = buildSync({
    ...sizeOptions,
    stdin: { contents, resolveDir: path('.') },
    write: false,
  }).outputFiles;
  return gzipSync(text, { level: 9 }).length.toLocaleString('en-US');
}

/** Each runs in a process of its own, so that one failure cannot cause another. */
const outcomesOf = (name) =>
  behaviours.map((_, index) => {
    const args = ['-C', 'production', path('lifecycle-host.js'), name, index];
    const { stdout, stderr, signal } = spawnSync(process.execPath, args, {
      encoding: 'utf8',
      timeout: 30_000,
      env: { ...process.env, PATIENCE: '1500' },
    });
    if (!stdout && !signal) throw new Error(stderr);
    return stdout.trim() || 'fails: it does not end';
  });

export function compareBindings() {
  const failures = [];
  const rows = Object.keys(imports).map((name) => {
    // iti-react calls methods that iti 0.8 no longer has.
    const outcomes = name === 'iti' ? [] : outcomesOf(name);
    for (const [index, outcome] of outcomes.entries())
      if (outcome.startsWith('fails')) failures.push([name, behaviours[index].name, outcome.slice('fails: '.length)]);
    const count = (kind) => (outcomes.length ? outcomes.filter((each) => each.startsWith(kind)).length : '');
    return [
      name,
      sizeOf(imports[name]),
      sizeOf(usedImports[name] ?? imports[name]),
      count('passes'),
      count('fails'),
      count('has no API'),
    ];
  });
  printTable(
    `Containers with their React bindings, on ${behaviours.length} behaviours`,
    ['Container', 'Least bytes', 'Bytes for its passes', 'Passes', 'Fails', 'Has no API for'],
    rows,
  );
  printTable('The failures', ['Container', 'Behaviour', 'Error'], failures);
}
