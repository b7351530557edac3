import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { examplesAsModules } from './test/docs/pages.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Tests import the package by name, and each project points that name at one built output. */
const project = (name, build, test, alias = []) => ({
  plugins: [examplesAsModules],
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  resolve: {
    alias: [
      { find: /^bough-di$/, replacement: path(`dist/${build}/index.js`) },
      { find: /^bough-di\/(.+)$/, replacement: path(`dist/${build}/$1.js`) },
      ...alias,
    ],
  },
  test: { name, env: { BUILD: build }, testTimeout: 60_000, restoreMocks: true, unstubGlobals: true, ...test },
});

/** The tests that run on both bindings. */
const shared = ['test/ui/{awaited,behaviours,live,on-mount,scopes}.test.js'];

const preact = (build, version) =>
  project(
    `${build}, Preact ${version}`,
    build,
    {
      include: ['test/preact/*.test.jsx', ...(version.includes('-') ? [] : shared)],
      environment: 'happy-dom',
      env: { BUILD: build, PREACT: version.split('-')[0] },
      // Inlined, so that their own imports of Preact follow the alias.
      server: { deps: { inline: [/preact/] } },
    },
    version === '11' ? [] : [{ find: /^preact(?=$|\/)/, replacement: `preact${version}` }],
  );

/** An older React is installed in a folder of its own, where its renderer finds it. The routers need the latest. */
const react = (build, version) =>
  project(
    `${build}, React ${version}`,
    build,
    {
      include: [
        ...shared,
        'test/ui/*.react.test.js',
        ...(version === 'latest' ? ['test/{react,routers}/*.test.js'] : []),
      ],
      environment: 'happy-dom',
      env: { BUILD: build, REACT: version },
      // Inlined, so that it gets the browser's condition.
      server: { deps: { inline: [/@tanstack/] } },
    },
    version === 'latest'
      ? []
      : [{ find: /^react(-dom)?(?=$|\/)/, replacement: path(`test/ui/react-${version}/node_modules/$&`) }],
  );

export default defineConfig({
  test: {
    projects: [
      ...['lean', 'checked'].flatMap((build) => [
        project(build, build, { include: ['test/{core,features,debug,property}/*.test.js'] }),
        preact(build, '10'),
        preact(build, '11'),
        ...['18.3', '19.0', 'latest'].map((version) => react(build, version)),
      ]),
      // Suspense behaves differently in each of these from the latest Preact 10.
      preact('lean', '10-25'),
      preact('lean', '10-28'),
      project('project', 'checked', {
        include: ['test/{demo,docs,package,types,check}/*.test.js'],
        testTimeout: 240_000,
      }),
    ],
  },
});
