import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { node, tool, withFolder } from '../project.js';
import { examplesIn, frameworkOf, pages } from './pages.js';

/** Turns `x; // => y` and `x; // throws y` into assertions, and has `verify` look at a list named `services`. */
function asTest(code) {
  const assertions = code.match(/\/\/ (=>|throws) /g)?.length ?? 0;
  const body = code
    .replace(/^(\s*)(.+); \/\/ => (.+)$/gm, '$1deepStrictEqual(($2) as unknown, $3); asserted++;')
    .replace(
      /^(.+); \/\/ throws (.+)$/gm,
      (_, action, message) =>
        `throws(() => ${action}, (error: Error) => error.message.startsWith(${JSON.stringify(message)})); asserted++;`,
    );
  return `/** @jsxImportSource ${frameworkOf(code)} */
    import { deepStrictEqual, throws } from 'node:assert'; import { verify as verifyExample } from 'bough-di/debug'; let asserted = 0;
    ${body}
    ${/^const services =/m.test(code) ? 'deepStrictEqual(verifyExample(services), []);' : ''}
    deepStrictEqual(asserted, ${assertions}); void [throws, verifyExample];`;
}

/** Those of create-vite's preact-ts template, but with output. */
const compilerOptions = {
  strict: true,
  target: 'es2023',
  module: 'esnext',
  lib: ['ES2023', 'DOM'],
  types: ['node'],
  skipLibCheck: true,
  moduleResolution: 'bundler',
  verbatimModuleSyntax: true,
  moduleDetection: 'force',
  jsx: 'react-jsx',
  jsxImportSource: 'preact',
  noUnusedLocals: true,
  noUnusedParameters: true,
  erasableSyntaxOnly: true,
  noFallthroughCasesInSwitch: true,
};

it('every example compiles, gives the results that it shows in both builds, and passes verify', () => {
  // Getting started is followed as a whole, by the installation tests. The frameworks' guides are built by the check's tests.
  const examples = pages
    .filter((page) => !/getting-started|react-router-framework|tanstack-start/.test(page))
    .flatMap((page) => examplesIn(page).map((code, index) => [`${page.replace(/\W/g, '-')}-${index + 1}`, code]));
  const runnable = examples.filter(([, code]) => !code.includes("from 'vitest'"));
  expect(runnable.length).toBeGreaterThan(20);
  const files = {
    ...Object.fromEntries(examples.map(([name, code]) => [`${name}.tsx`, asTest(code)])),
    'tsconfig.json': { compilerOptions },
    'run.js': `import { Window } from 'happy-dom';
      const { document, customElements, HTMLElement } = new Window();
      Object.assign(globalThis, { document, customElements, HTMLElement });
      for (const name of ${JSON.stringify(runnable.map(([name]) => name))}) await import('./' + name + '.js');
      document.querySelector('button').click();
      process.exit();`,
  };
  return withFolder(files, (folder) => {
    tool('tsc', '--project', folder);
    for (const condition of ['development', 'production'])
      expect(node('-C', condition, `${folder}/run.js`)).toBe('Added tea');
  });
});

it.each(pages)('the links in %s lead somewhere', (page) => {
  const anchorsOf = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/^#+ (.+)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = [
    ...readFileSync(page, 'utf8')
      .replace(/^```.*?^```/gms, '')
      .matchAll(/\]\(([^)#]*)#?([^)]*)\)/g),
  ];
  const broken = links.filter(([, path, anchor]) => {
    const file = path ? join(dirname(page), path) : page;
    return !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
