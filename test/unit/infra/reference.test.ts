import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { configurationKeys } from '../../../infra/reference/configuration-keys.ts';
import { EXAMPLE } from '../../../infra/reference/configuration.ts';
import { FAMILIES } from '../../../infra/reference/families.ts';
import { PAGES, textOf } from '../../../infra/reference/pages.ts';
import { configSchema } from '../../../services/config/config.ts';
import { KAFKA_DEFAULTS } from '../../../services/log/kafka/settings.ts';
import { readAccess } from '../../../services/roles/gateway/access/access.ts';
import { readReceivers } from '../../../services/roles/notifier/receivers.ts';
import { MEASURE_NAMES } from '../../../streams/measures/catalogue.ts';
import { explain } from '../../../streams/schema/explain.ts';

it.each(PAGES)('has a current $path', async (page) => {
  const stale = `${page.path} is stale. Run \`npm run reference\``;
  expect(readFileSync(page.path, 'utf8'), stale).toBe(await textOf(page));
});

it('has a description of every key of the configuration', () => {
  const bare = configurationKeys().filter(({ schema }) => !schema.description);
  const mend = 'Describe these keys in their schemas, and run `npm run reference`';
  expect(
    bare.map(({ path }) => path),
    mend,
  ).toEqual([]);
});

it('states the defaults that the code applies', () => {
  const slack = { name: 'desk', type: 'slack', url: 'https://hooks.example.com' } as const;
  const applied = {
    kafka: KAFKA_DEFAULTS,
    'receivers[]': readReceivers([slack], ['desk'], {})[0],
    'server.limits': readAccess({ locate: String }, '0.0.0.0', {
      TAILWATCH_TOKENS: 'desk:read:0123456789abcdef0123',
    }).limits,
  };
  const stated = new Map(configurationKeys().map(({ path, schema }) => [path, schema.byDefault]));
  for (const [parent, values] of Object.entries(applied)) {
    for (const [key, value] of Object.entries(values)) {
      if (key in slack || value === undefined || typeof value === 'object') continue;
      expect(stated.get(`${parent}.${key}`), `${parent}.${key}`).toContain(`\`${value}\``);
    }
  }
});

it('opens with an example that the schema takes', () => {
  expect(explain(configSchema, parse(EXAMPLE))).toBeUndefined();
});

it('keeps the checks of a described key', () => {
  const problem = explain(configSchema, { universe: { calendar: { open: 'noon' } } });
  expect(problem?.cause).toContain('must be a local time');
  expect(explain(configSchema, { universe: { firms: [{ id: 'AIG' }] } })).toBeUndefined();
});

it('has every measure in a family of infra/reference/families.ts', () => {
  const listed = FAMILIES.flatMap(({ measures }) => Object.keys(measures));
  expect(listed.sort()).toEqual(MEASURE_NAMES.toSorted());
});
