import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/install/*.test.js'],
    globalSetup: 'test/install/pack.js',
    testTimeout: 300_000,
    hookTimeout: 600_000,
  },
});
