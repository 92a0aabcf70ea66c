import { afterEach, expect, test, vi } from 'vitest';
import { InputError } from '../../../../services/platform/errors.ts';
import { createLogger } from '../../../../services/platform/logger.ts';

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['', 'info'],
  ['WARN', 'warn'],
  ['silent', 'silent'],
])('the log level "%s" is %s', (given, level) => {
  vi.stubEnv('TAILWATCH_LOG_LEVEL', given);
  expect(createLogger().level).toBe(level);
});

test('an unknown log level is refused by the name of its variable', () => {
  vi.stubEnv('TAILWATCH_LOG_LEVEL', 'warning');
  expect(createLogger).toThrow(InputError);
  expect(createLogger).toThrow('TAILWATCH_LOG_LEVEL is "warning". Give debug, info, warn or error');
});
