import { readdirSync, readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';

export const pages = [
  'README.md',
  'CONTRIBUTING.md',
  'bench/README.md',
  ...readdirSync('docs').flatMap((file) => (file.endsWith('.md') ? `docs/${file}` : [])),
];

/** The TypeScript blocks of a page, or those from a heading on. */
export function examplesIn(page, heading = '', language = 'tsx?') {
  const text = readFileSync(page, 'utf8');
  const start = text.indexOf(heading && `## ${heading}`);
  if (start < 0) throw new Error(`${page} has no heading ${heading}`);
  return [...text.slice(start).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code);
}

export const frameworkOf = (code) => (/from 'bough-di\/react/.test(code) ? 'react' : 'preact');

/** An example for React, with its imports changed as the manual says. */
export const onPreact = (code) =>
  code
    .replace("'bough-di/react'", "'bough-di/preact'")
    .replace(/'react(?:-dom)?(\/client)?'/g, "'preact/compat$1'")
    .replace('react-query', 'preact-query')
    .replace("'wouter'", "'wouter-preact'");

/**
 * A Vite plugin by which a test imports the first example under a heading, as `example:page/Heading`, or as
 * `example:preact:page/Heading` to have it on Preact.
 */
export const examplesAsModules = {
  name: 'examples',
  resolveId: (id) => (id.startsWith('example:') ? `\0${id}` : null),
  load(id) {
    const [, isOnPreact, page, heading] = /^\0example:(preact:)?(.*?)\/(.*)$/.exec(id) ?? [];
    if (!page) return null;
    const [written] = examplesIn(`docs/${page}.md`, heading, '(?:tsx?|jsx)');
    const code = (isOnPreact ? onPreact(written) : written).replace("'./routes'", "'example:routers/React Router'");
    return transformSync(code, { loader: 'tsx', jsx: 'automatic', jsxImportSource: frameworkOf(code) }).code;
  },
};
