import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { compilerOptions, node, tool, withFolder } from '../project.js';

const services = (mark) => ({
  'tokens.ts': `import { token } from 'bough-di';
    export interface Greeter { greet(): string }
    export const Greeter = token<Greeter>('Greeter');
    export const Name = token<string>('Name');`,
  'services/hello.ts': `import { service, singleton } from 'bough-di'; import { Greeter, Name } from '../tokens.js';
    ${mark('service({ as: Greeter, lifetime: singleton, deps: [Name] })', 'Hello', "{ static word = 'hello'; constructor(readonly name: string) {} greet() { return [Hello.word, this.name].join(' '); } }")}
    export class Inheritor extends Hello {}`,
  'services/loud.ts': `import { decorator } from 'bough-di'; import { Greeter } from '../tokens.js';
    ${mark('decorator({ of: Greeter })', 'Loud', '{ constructor(readonly inner: Greeter) {} greet() { return this.inner.greet().toUpperCase(); } }')}
    export class PlainGreeter { greet() { return 'by rule'; } }`,
});
const asDecorator = (call, name, body) => `@${call} export class ${name} ${body}`;
const asCall = (call, name, body) => `export class ${name} ${body}; ${call}(${name});`;

const main = (
  imports,
  source,
) => `import { all, createContainer, scan, value } from 'bough-di'; import { Greeter, Name } from './tokens.js'; ${imports}
  const root = createContainer([value(Name, 'you'), scan(${source}, [{ name: /^Plain/, as: Greeter }])]);
  console.log(root.get(all(Greeter)).map((each) => each.greet()).join());`;

it.each([
  ['standard decorators', asDecorator, {}, /__esDecorate/],
  ['experimentalDecorators', asDecorator, { experimentalDecorators: true }, /__decorate\(/],
  ['plain calls', asCall, {}, /\)\(Hello\)/],
])('scanning works with %s, compiled by tsc', (_, mark, options, emitted) => {
  const files = {
    ...services(mark),
    'main.ts': main(
      "import * as hello from './services/hello.js'; import * as loud from './services/loud.js';",
      '[hello, loud]',
    ),
    'tsconfig.json': { compilerOptions: { ...compilerOptions, ...options } },
  };
  return withFolder(files, (folder) => {
    tool('tsc', '--project', folder);
    expect(readFileSync(`${folder}/services/hello.js`, 'utf8')).toMatch(emitted);
    for (const condition of ['development', 'production'])
      expect(node('-C', condition, `${folder}/main.js`)).toBe('HELLO YOU,BY RULE');
  });
});

it('scanning works in a minified Vite build, with import.meta.glob', () => {
  const files = {
    ...services(asDecorator),
    'main.ts': main('', "import.meta.glob('./services/*.ts', { eager: true })"),
    'tsconfig.json': { compilerOptions: { ...compilerOptions, experimentalDecorators: true } },
    'vite.config.js':
      "export default { build: { rolldownOptions: { input: new URL('main.ts', import.meta.url).pathname, output: { entryFileNames: 'main.js' } } } };",
  };
  return withFolder(files, (folder) => {
    tool('vite', 'build', folder);
    expect(readFileSync(`${folder}/dist/main.js`, 'utf8')).not.toMatch(/class (Hello|PlainGreeter)/);
    expect(node(`${folder}/dist/main.js`)).toBe('HELLO YOU,BY RULE');
  });
});
