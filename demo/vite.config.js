import preact from '@preact/preset-vite';
import { bough } from 'bough-di/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [preact({ reactAliasesEnabled: false }), bough()],
  // Only so that the inspector shows readable class names. The container does not need them.
  build: { rolldownOptions: { output: { keepNames: true } } },
});
