// The test projects. Tests import the package by name, and each project points that name at one built output.

import { resolve } from 'node:path';
import { examplesAsModules } from './docs/pages.js';
import { asTrimmedApp } from './tools/vite/trim/as-app.js';

/** `build` is 'checked', 'lean' or 'trimmed', which is the lean build after `trim()`. */
const project = (name, build, test, alias = []) => {
  const env = { BUILD: build === 'checked' ? build : 'lean', ...test.env };
  return {
    plugins: [examplesAsModules, build === 'trimmed' && asTrimmedApp(env, [examplesAsModules])],
    oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
    resolve: {
      alias: [
        { find: /^bough-di$/, replacement: resolve(`dist/${env.BUILD}/index.js`) },
        { find: /^bough-di\/(.+)$/, replacement: resolve(`dist/${env.BUILD}/$1.js`) },
        ...alias,
      ],
    },
    test: {
      name,
      testTimeout: 60_000,
      expect: { poll: { timeout: 10_000, interval: 10 } },
      restoreMocks: true,
      unstubGlobals: true,
      ...test,
      env,
    },
  };
};

/** The tests that run on both bindings. */
const shared = ['test/components/*.test.js', 'test/routing/by-render/*.test.js'];

export const engine = (build) =>
  project(build, build, { include: ['test/{core,features,dev,tools/debug}/**/*.test.js'] });

export const preact = (build, version) =>
  project(
    `${build}, Preact ${version}`,
    build,
    {
      include: ['test/{preact,routing/by-render/preact,tools/inspector}/*.test.jsx', ...shared],
      environment: 'happy-dom',
      env: { PREACT: version.split('-')[0] },
      // Inlined, so that their own imports of Preact follow the alias.
      server: { deps: { inline: [/preact/] } },
    },
    version === '11' ? [] : [{ find: /^preact(?=$|\/)/, replacement: `preact${version}` }],
  );

/** An older React is installed in a folder of its own, where its renderer finds it. The routers need the latest. */
export const react = (build, version) =>
  project(
    `${build}, React ${version}`,
    build,
    {
      include: [
        ...shared,
        'test/react/{sequences,suspension}.test.js',
        ...(version === 'latest' ? ['test/{react,routing/by-render/react,routing/by-router}/*.test.js'] : []),
      ],
      environment: 'happy-dom',
      env: { REACT: version },
      // Inlined, so that it gets the browser's condition.
      server: { deps: { inline: [/@tanstack/] } },
    },
    version === 'latest'
      ? []
      : [
          {
            find: /^(react|react-dom|scheduler)(?=$|\/)/,
            replacement: resolve(`test/react/${version}/node_modules/$&`),
          },
        ],
  );

/** The demo, the manual, the package, the types and the build plugins. */
export const tooling = project('project', 'checked', {
  include: ['test/{docs,package,types}/*.test.js', 'test/tools/{check,cli,vite,vite/trim}/*.test.js'],
  testTimeout: 240_000,
});
