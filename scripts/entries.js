/** The package's entries, and the source of each. */
export const entries = {
  index: 'src/index.ts',
  preact: 'src/preact/index.ts',
  'preact-iso': 'src/preact/routes.ts',
  react: 'src/react/index.ts',
  'react-router': 'src/routers/react-router/index.ts',
  'tanstack-router': 'src/routers/tanstack-router/index.ts',
  signals: 'src/preact/signals.ts',
  debug: 'src/tools/debug/index.ts',
  inspector: 'src/tools/inspector/index.tsx',
  vite: 'src/tools/vite/index.ts',
};
