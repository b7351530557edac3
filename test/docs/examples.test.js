import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { compilerOptions, node, tool, withFolder } from '../project.js';

const pages = ['README.md', ...readdirSync('docs').flatMap((file) => (file.endsWith('.md') ? `docs/${file}` : []))];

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
  return `import { deepStrictEqual, throws } from 'node:assert'; import { verify as verifyExample } from 'bough-di/debug'; let asserted = 0;
    ${body}
    ${/^const services =/m.test(code) ? 'deepStrictEqual(verifyExample(services), []);' : ''}
    deepStrictEqual(asserted, ${assertions});`;
}

it('every example compiles, gives the results that it shows in both builds, and passes verify', () => {
  const examples = pages.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/^```tsx?\n(.*?)^```/gms)].map(([, code], index) => [
      `${page.replace(/\W/g, '-')}-${index + 1}`,
      code,
    ]),
  );
  expect(examples.length).toBeGreaterThan(20);
  const files = {
    ...Object.fromEntries(examples.map(([name, code]) => [`${name}.tsx`, asTest(code)])),
    'tsconfig.json': { compilerOptions: { ...compilerOptions, types: ['node'], skipLibCheck: true } },
    'run.js': `import { Window } from 'happy-dom';
      globalThis.document = new Window().document;
      for (const name of ${JSON.stringify(examples.map(([name]) => name))}) await import('./' + name + '.js');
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
