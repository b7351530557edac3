import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { run, tool, withFolder } from '../project.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.entries(manifest.exports).filter(([, targets]) => targets.types);
const program = ts.createProgram(
  entries.map(([, { types }]) => types),
  { module: ts.ModuleKind.NodeNext },
);
const checker = program.getTypeChecker();
const declared = (types) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)));
const valuesOf = async (file) => Object.keys(await import(resolve(file))).sort();

it('the exports are those in exports.txt, the same in both builds and the declarations', async () => {
  const lines = [];
  for (const [path, { types, default: only, production = only, development = only }] of entries) {
    const values = await valuesOf(production);
    const names = declared(types).map(({ name }) => name);
    expect(await valuesOf(development)).toEqual(values);
    expect(names).toEqual(expect.arrayContaining(values));
    lines.push(
      ...names.sort().map((name) => `bough-di${path.slice(1)}: ${values.includes(name) ? '' : 'type '}${name}`),
    );
  }
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('exports.txt');
});

it('every exported function and token has an example in its doc comment, a line in the reference and a budget', async () => {
  const [reference, budgets] = ['docs/api.md', 'size-limit.json'].map((file) => readFileSync(file, 'utf8'));
  for (const [path, { types, default: only, production = only }] of entries) {
    const values = await valuesOf(production);
    for (const symbol of declared(types).filter(({ name }) => values.includes(name))) {
      expect(
        checker
          .getAliasedSymbol(symbol)
          .getJsDocTags()
          .map(({ name }) => name),
        symbol.name,
      ).toContain('example');
      expect(reference).toMatch(new RegExp(`\`[<@]?${symbol.name}\\b`));
      if (path !== './vite') expect(budgets).toMatch(new RegExp(`[{,] ${symbol.name}[ ,]`));
    }
  }
});

it('the packed package has no dependencies, and passes publint and are-the-types-wrong', () => {
  expect(manifest.dependencies).toBeUndefined();
  // Without `prepare`, so that packing does not build again.
  return withFolder(
    { 'package.json': { ...manifest, scripts: { ...manifest.scripts, prepare: undefined } } },
    (folder) => {
      for (const file of [...manifest.files.filter((each) => !each.endsWith('.js')), 'scripts'])
        cpSync(file, `${folder}/${file}`, { recursive: true });
      const tarball = `${folder}/${run('npm', ['pack', '--silent'], folder).trim()}`;
      const entryFiles = entries.slice(1).map(([path]) => `${path.slice(2)}.js`);
      expect(run('tar', ['tzf', tarball]).split('\n')).toEqual(
        expect.arrayContaining(entryFiles.map((file) => `package/${file}`)),
      );
      expect(readdirSync(folder).filter((file) => file.endsWith('.js'))).toEqual([]);
      expect(tool('publint', 'run', tarball, '--strict')).toMatch(/All good/);
      tool('attw', tarball, '--profile', 'esm-only');
    },
  );
});
