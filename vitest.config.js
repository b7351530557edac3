// Every behaviour once: the checked build on the latest frameworks. test/matrix.config.js has the other combinations.

import { defineConfig } from 'vitest/config';
import { engine, preact, react, tooling } from './test/projects.js';

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [tooling, engine('checked'), preact('checked', '11'), react('checked', 'latest')],
  },
});
