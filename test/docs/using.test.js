import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { expect, it } from 'vitest';

const [, supply] = /^```js\n(.*?)^```/ms.exec(readFileSync('docs/toolchains.md', 'utf8'));
const stdin = { contents: "export * from 'bough-di';", resolveDir: '.' };
const [library] = buildSync({ stdin, bundle: true, globalName: 'bough', write: false }).outputFiles;

/** Runs a function's body, as TypeScript compiles it, where the symbols are absent but for `setUp`. */
function run(setUp, body) {
  const source = `(async ({ createContainer, singleton }, log = []) => { ${body}; return log.join(); })(bough)`;
  const { outputText } = ts.transpileModule(source, { compilerOptions: { target: 'es2022' } });
  return runInNewContext(
    `var Symbol = { for: Symbol.for, iterator: Symbol.iterator }; ${setUp} ${library.text} ${outputText}`,
    { setTimeout },
  );
}

it('`using` needs Symbol.dispose, and the line in the manual supplies it', async () => {
  const body =
    "class A { dispose() { log.push('disposed'); } } { using scope = createContainer(singleton(A)); scope.get(A); }";
  await expect(run('', body)).rejects.toThrow('Symbol.dispose is not defined');
  expect(await run(supply, body)).toBe('disposed');
});

it('`await using` waits for an async disposer, with the same polyfill for Symbol.asyncDispose', async () => {
  const setUp = supply + supply.replaceAll('dispose', 'asyncDispose');
  const body = `class A { async dispose() { await new Promise((done) => setTimeout(done)); log.push('disposed'); } }
    { await using scope = createContainer(singleton(A)); scope.get(A); } log.push('after')`;
  expect(await run(setUp, body)).toBe('disposed,after');
});
