import { defineConfig } from 'vitest/config';

const suite = (name, testTimeout, options = {}) => ({
  test: {
    name,
    include: [`test/${name}/**/*.test.ts`],
    testTimeout,
    hookTimeout: testTimeout,
    setupFiles: ['test/support/seed-properties.ts'],
    ...options,
  },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      suite('unit', 60_000, { isolate: false }),
      suite('reference', 400_000),
      suite('integration', 400_000),
      suite('browser', 120_000),
    ],
  },
});
