// A Rollup plugin that bundles the libraries which an entry needs into it, each with its licence notice.

import { readdirSync, readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

function noticeOf(folder) {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `/*! ${name} ${version}\n\n${readFileSync(`${folder}/${file}`, 'utf8').trim()}\n*/\n`;
}

/** @param {Record<string, { names: string, platform: string }>} libraries What is imported from each. */
export function vendor(libraries) {
  const notices = new Map();
  return {
    name: 'vendor',
    resolveId: (source) => (Object.hasOwn(libraries, source) ? `\0vendor/${source}` : null),
    load(id) {
      if (!id.startsWith('\0vendor/')) return null;
      const library = id.slice('\0vendor/'.length);
      const { names, platform } = libraries[library];
      const { outputFiles, metafile } = buildSync({
        stdin: { contents: `export { ${names} } from '${library}';`, resolveDir: '.' },
        bundle: true,
        format: 'esm',
        target: 'es2022',
        platform,
        legalComments: 'none',
        metafile: true,
        write: false,
      });
      const folders = Object.keys(metafile.inputs).flatMap(
        (path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
      );
      notices.set(id, [...new Set(folders)].map(noticeOf).join(''));
      return outputFiles[0].text;
    },
    banner: ({ moduleIds }) => moduleIds.map((id) => notices.get(id) ?? '').join(''),
  };
}
