// Checks that each folder of `src` imports only what its row allows. So the engine knows no framework, and a page gets no
// tooling. A folder may always import itself, and the first row that fits a file decides.

import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { among } from './chunks.js';

const engine = 'src/core src/dev src/features';
const shared = `${engine} src/components src/routing`;
const syntax = 'node: @oxc-project/types';

const allowed = {
  'src/core': 'src/dev',
  'src/dev': 'src/core src/components',
  'src/features': engine,
  'src/components': engine,
  'src/preact': `${shared} src/routing/by-render/preact preact @preact/signals`,
  'src/react': `${shared} src/routing/by-render/react react`,
  'src/routing/by-render/preact': `${shared} src/preact preact preact-iso`,
  'src/routing/by-render/react': `${shared} src/react src/routing/by-router react react-router`,
  'src/routing/by-router': `${shared} src/react src/routing/by-render/react react react-router @tanstack/react-router`,
  'src/routing': `${engine} src/components @preact/signals`,
  'src/tools/debug': shared,
  'src/tools/inspector': `${shared} src/tools/debug src/preact preact @dagrejs/dagre`,
  'src/tools/check': `${shared} src/index.ts src/tools/debug ${syntax} @babel/parser rolldown tinyglobby`,
  'src/tools/vite': `src/tools/check ${syntax} vite`,
  'src/tools/cli': `src/tools/check ${syntax} rolldown tinyglobby`,
  'src/index.ts': shared,
  'src/env.d.ts': 'src/tools/vite',
};

const rows = Object.keys(allowed).map((folder) => [folder, among(folder)]);
const folderOf = (file) => rows.find(([, isIn]) => isIn(file))?.[0];

/** The folder of `src`, or else the package, that an import leads to. */
const targetOf = (file, specifier) =>
  specifier.startsWith('.')
    ? folderOf(posix.join(posix.dirname(file), specifier.replace(/\.js$/, '.ts')))
    : /^node:|^(@[^/]+\/)?[^/]+/.exec(specifier)[0];

for (const name of readdirSync('src', { recursive: true }).filter((each) => /\.tsx?$/.test(each))) {
  const file = `src/${name.replaceAll('\\', '/')}`;
  const folder = folderOf(file);
  for (const { fileName: specifier } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
    const target = targetOf(file, specifier);
    if (folder && (target === folder || allowed[folder].split(' ').includes(target))) continue;
    console.error(`${file} may not import ${specifier}. The table is in scripts/check-imports.js.`);
    process.exitCode = 1;
  }
}
