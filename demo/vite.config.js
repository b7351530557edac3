import preact from '@preact/preset-vite';
import { defineConfig } from 'vite';

export default defineConfig({
  // Prefresh takes any exported class for a component, and would swallow an edit to a service's file.
  plugins: [preact({ include: /\.tsx$/, reactAliasesEnabled: false })],
  // Only so that the inspector shows readable class names. The container does not need them.
  build: { rolldownOptions: { output: { keepNames: true } } },
});
