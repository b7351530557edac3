import preact from '@preact/preset-vite';
import { bough, trim } from 'bough-di/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [preact({ reactAliasesEnabled: false }), bough(), trim()],
  // Only so that the inspector shows readable class names. The container does not need them.
  build: { rolldownOptions: { output: { keepNames: true } } },
});
