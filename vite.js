// For tools that ignore the exports of package.json.
export * from './dist/checked/vite.js';
