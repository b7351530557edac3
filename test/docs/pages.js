import { readdirSync, readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';

export const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs').flatMap((file) => (file.endsWith('.md') ? `docs/${file}` : [])),
];

/** The TypeScript blocks of a page, or those from a heading on. */
export function examplesIn(page, heading = '') {
  const text = readFileSync(page, 'utf8');
  const start = text.indexOf(heading && `## ${heading}`);
  if (start < 0) throw new Error(`${page} has no heading ${heading}`);
  return [...text.slice(start).matchAll(/^```tsx?\n(.*?)^```/gms)].map(([, code]) => code);
}

export const frameworkOf = (code) => (code.includes("from 'bough-di/react'") ? 'react' : 'preact');

/** A Vite plugin by which a test imports the first example under a heading, as `example:page/Heading`. */
export const examplesAsModules = {
  name: 'examples',
  resolveId: (id) => (id.startsWith('example:') ? `\0${id}` : null),
  load(id) {
    const [, page, heading] = /^\0example:(.*?)\/(.*)$/.exec(id) ?? [];
    if (!page) return null;
    const [code] = examplesIn(`docs/${page}.md`, heading);
    return transformSync(code, { loader: 'tsx', jsx: 'automatic', jsxImportSource: frameworkOf(code) }).code;
  },
};
