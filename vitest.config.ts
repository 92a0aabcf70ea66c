import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { boundImports } from './test/support/bound-imports.ts';

/** These take minutes, and would keep one core busy long after the rest had ended. */
const LONGEST =
  /(reference\/replay|docs|install|crashes|three-brokers|self-care|forecasts|calendars|views)\.test\.ts$/;

class LongestFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => (LONGEST.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

const suite = (name, testTimeout, options = {}) => ({
  plugins: [boundImports],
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
    sequence: { sequencer: LongestFirst },
    projects: [
      suite('unit', 60_000, { isolate: false, include: ['test/{unit,simulation}/**/*.test.ts'] }),
      suite('reference', 400_000),
      suite('integration', 400_000),
      suite('browser', 120_000),
    ],
  },
});
