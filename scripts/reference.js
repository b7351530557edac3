// Writes docs/api.md from the doc comments, which TypeDoc reads. With --check, it only fails if the file is out of date.

import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Application, Comment, Converter, ReflectionKind } from 'typedoc';
import ts from 'typescript';
import { entries } from './entries.js';
import { entryTitles, essentials, tasks } from './reference-order.js';

const page = 'docs/api.md';
const fenced = (code) => `\`\`\`typescript\n${code}\n\`\`\``;
const summaryOf = (comment) => Comment.combineDisplayParts(comment?.summary);
const examplesOf = (comment) =>
  (comment?.getTags('@example') ?? []).map(({ content }) =>
    Comment.combineDisplayParts(content).replace(/^```\w*\n|\n```$/g, ''),
  );

/** What the compiler prints for each signature and type. TypeDoc's own text leaves out `new` and rest parameters. */
const printed = new Map();
const printer = ts.createPrinter({ removeComments: true });
const print = (node) =>
  printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/\s*\n\s*/g, ' ');
const wholeTypes = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

function noteSignature({ checker }, reflection, _, signature) {
  if (signature) printed.set(reflection, checker.signatureToString(signature, undefined, wholeTypes));
}

function noteDeclaration(context, reflection) {
  const node = context.getSymbolFromReflection(reflection)?.declarations?.find((each) => each.type);
  if (node) printed.set(reflection, print(node.type));
}

const typeOf = (reflection) => printed.get(reflection) ?? reflection.type;
const signatureOf = (name, signature) => name + printed.get(signature);
const typeParametersOf = ({ typeParameters }) =>
  typeParameters?.length ? `<${typeParameters.map(({ name }) => name).join(', ')}>` : '';

/** The forms of a callable interface, without those that it inherits only to improve the compiler's errors. */
const formsOf = (reflection) =>
  reflection?.signatures?.filter(({ typeParameters }) => typeParameters?.[0]?.name !== 'K') ?? [];

const noted = (comment, line) => [
  ...(summaryOf(comment) ? [`// ${summaryOf(comment).replaceAll('\n', ' ')}`] : []),
  line,
];

function membersOf(reflection) {
  const members = (reflection.children ?? []).filter(
    ({ name, inheritedFrom }) => !inheritedFrom && !/^(\[|constructor)/.test(name),
  );
  return [
    ...formsOf(reflection).flatMap((form) => noted(form.comment, signatureOf('', form))),
    ...members.flatMap((member) =>
      member.signatures
        ? member.signatures.flatMap((each) => noted(each.comment, signatureOf(member.name, each)))
        : noted(
            member.comment,
            `${member.flags.isReadonly ? 'readonly ' : ''}${member.name}${member.flags.isOptional ? '?' : ''}: ${typeOf(member)}`,
          ),
    ),
  ];
}

function declarationOf(reflection) {
  const { name, kind, type, signatures, extendedTypes } = reflection;
  if (kind === ReflectionKind.Function)
    return signatures.map((each) => `function ${signatureOf(name, each)}`).join('\n');
  if (kind === ReflectionKind.Variable) {
    const forms = formsOf(type.reflection).map((each) => `function ${signatureOf(name, each)}`);
    return forms.join('\n') || `const ${name}: ${typeOf(reflection)}`;
  }
  if (type) return `type ${name}${typeParametersOf(reflection)} = ${typeOf(reflection)}`;
  const bases = extendedTypes?.filter((each) => each.name !== 'Slips').join(', ');
  const body = membersOf(reflection)
    .map((line) => `\n  ${line}`)
    .join('');
  const keyword = kind === ReflectionKind.Class ? 'class' : 'interface';
  return `${keyword} ${name}${typeParametersOf(reflection)}${bases ? ` extends ${bases}` : ''} {${body}${body && '\n'}}`;
}

function describe(given, described) {
  const reflection = given.variant === 'reference' ? given.getTargetReflectionDeep() : given;
  if (described.has(reflection)) return [`### \`${given.name}\``, `The same as in \`${described.get(reflection)}\`.`];
  const comments =
    reflection.kind === ReflectionKind.Function
      ? reflection.signatures.map(({ comment }) => comment)
      : [reflection.comment];
  const examples = [...new Set(comments.flatMap(examplesOf))];
  const code = [declarationOf(reflection), ...(examples.length ? [`// Example\n${examples.join('\n')}`] : [])].join(
    '\n\n',
  );
  return [`### \`${given.name}\``, ...new Set(comments.map(summaryOf).filter(Boolean)), fenced(code)];
}

const typedoc = await Application.bootstrap({
  entryPoints: Object.values(entries),
  excludeInternal: true,
  logLevel: 'Error',
});
typedoc.converter.on(Converter.EVENT_CREATE_SIGNATURE, noteSignature);
typedoc.converter.on(Converter.EVENT_CREATE_DECLARATION, noteDeclaration);
const project = await typedoc.convert();
const isType = (each) =>
  (each.getTargetReflectionDeep?.() ?? each).kindOf([ReflectionKind.Interface, ReflectionKind.TypeAlias]);
const described = new Map();
const exported = Object.entries(entries).flatMap(([entry, file]) => {
  const { children } = project.children.find(({ sources }) => resolve(sources[0].fullFileName) === resolve(file));
  return children.map((reflection) => ({ entry: entry === 'index' ? 'bough-di' : `bough-di/${entry}`, reflection }));
});

/** Takes the exports that pass a test out of the list, and describes them under a heading. */
function section(title, isIn) {
  const blocks = exported.filter(isIn).flatMap((each) => {
    exported.splice(exported.indexOf(each), 1);
    const { entry, reflection } = each;
    const lines = describe(reflection, described);
    const target = reflection.getTargetReflectionDeep?.() ?? reflection;
    if (!described.has(target)) described.set(target, entry);
    return lines;
  });
  return [`## ${title}`, ...blocks];
}

const order = Object.values(tasks).flat();
const rankOf = ({ entry, reflection }) => (entry === 'bough-di' ? order.indexOf(reflection.name) : 0);
exported.sort((one, other) => isType(one.reflection) - isType(other.reflection) || rankOf(one) - rankOf(other));
const sections = [
  ...Object.entries(tasks).flatMap(([title, names]) =>
    section(title, ({ entry, reflection }) => entry === 'bough-di' && names.includes(reflection.name)),
  ),
  ...section('Types of `bough-di`', ({ entry, reflection }) => entry === 'bough-di' && isType(reflection)),
  ...Object.entries(entryTitles).flatMap(([name, title]) =>
    section(`${title}: \`bough-di/${name}\``, ({ entry }) => entry === `bough-di/${name}`),
  ),
];
if (exported.length) throw new Error(`Give ${exported[0].reflection.name} a place in scripts/reference-order.js.`);

const introduction = [
  'Most apps need only these. The rest follows by task, from the doc comments that your editor shows too.',
  [
    '| Name | Is for |',
    '|---|---|',
    ...Object.entries(essentials).map(([name, use]) => `| [\`${name}\`](#${name.toLowerCase()}) | ${use} |`),
  ].join('\n'),
].join('\n\n');
const text = `${['# API reference', introduction, ...sections].join('\n\n')}\n`;

if (!process.argv.includes('--check')) writeFileSync(page, text);
else if (readFileSync(page, 'utf8') !== text) {
  console.error(`${page} is out of date. Run npm run docs.`);
  process.exit(1);
}
