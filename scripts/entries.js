/** The package's entries, and the source of each. */
export const entries = {
  index: 'src/index.ts',
  preact: 'src/preact/index.ts',
  'preact-iso': 'src/routing/by-render/preact/preact-iso.ts',
  react: 'src/react/index.ts',
  'react-router': 'src/routing/by-router/react-router/index.ts',
  'tanstack-router': 'src/routing/by-router/tanstack-router/index.ts',
  signals: 'src/preact/signals.ts',
  debug: 'src/tools/debug/index.ts',
  inspector: 'src/tools/inspector/index.tsx',
  vite: 'src/tools/vite/index.ts',
};
