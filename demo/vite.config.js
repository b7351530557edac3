import preact from '@preact/preset-vite';
import { bough, trim } from 'bough-di/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  // The only computed import() retries one of the demo's own chunks.
  plugins: [preact({ reactAliasesEnabled: false }), bough(), trim({ selfContained: true })],
  // Only so that the inspector shows readable class names. The container does not need them.
  build: { rolldownOptions: { output: { keepNames: true } } },
});
