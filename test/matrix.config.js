// The behaviour tests again, on the lean build, on trimmed apps and on older frameworks.

import { defineConfig } from 'vitest/config';
import { engine, preact, react } from './projects.js';

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      ...['lean', 'trimmed'].flatMap((build) => [
        engine(build),
        preact(build, '10'),
        preact(build, '11'),
        react(build, 'latest'),
      ]),
      preact('checked', '10'),
      // Suspense behaves differently in each of these from the latest Preact 10.
      preact('lean', '10-25'),
      preact('lean', '10-28'),
      ...['lean', 'checked'].flatMap((build) => [react(build, '18.3'), react(build, '19.0')]),
    ],
  },
});
