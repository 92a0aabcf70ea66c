import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { SCHEMA_DOCUMENTS } from '../../../../streams/messages/json-schemas.ts';
import { parseInput } from '../../../../streams/messages/parse-input.ts';
import { isRefusal } from '../../../../streams/messages/rejects.ts';
import { publishedSchema, SCHEMAS, validatorOf } from '../../../support/schemas.ts';

it('has current files in schemas/, which `npm run schemas` writes', () => {
  const files = Object.fromEntries(
    readdirSync(SCHEMAS).map((name) => [name, publishedSchema(name)]),
  );
  expect(files).toEqual(JSON.parse(JSON.stringify(SCHEMA_DOCUMENTS)));
});

it('has only schemas that a strict validator takes', () => {
  for (const name of Object.keys(SCHEMA_DOCUMENTS)) expect(validatorOf(name)({}), name).toBe(false);
});

const fitsFeed = validatorOf('feed.json');
const tick = { instrument: 'AIG', time: '2008-09-15T14:30:00Z' };

it.each([
  [{ ...tick, price: 4.76 }, true],
  [{ ...tick, type: 'price', version: 1, bid: 4.7, ask: 4.8 }, true],
  [{ ...tick, time: 1.2e12, spreadBp: 2500 }, true],
  [{ type: 'close', date: '2008-09-15', facts: [{ type: 'rate', value: 0.02 }] }, true],
  [{ type: 'exit', firm: 'LEH', version: 1 }, true],
  [{ ...tick, bid: 4.7 }, false],
  [{ ...tick, price: 0 }, false],
  [{ ...tick, price: 1, spreadBp: 1 }, false],
  [{ ...tick, price: 1, version: 2 }, false],
  [{ ...tick, price: 1, venue: 'XNYS' }, false],
  [{ date: '2008-09-15' }, false],
  [{ type: 'close', date: '2008-02-30' }, false],
  [{ type: 'mark', frame: 1, time: 1 }, false],
])('judges %j as the sequencer does', (message, isSound) => {
  expect([fitsFeed(message), !isRefusal(parseInput(message))]).toEqual([isSound, isSound]);
});
