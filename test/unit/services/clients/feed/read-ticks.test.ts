import fc from 'fast-check';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readTicks } from '../../../../../services/clients/feed/read-ticks.ts';
import { InputError } from '../../../../../services/platform/errors.ts';
import { fileWith, folderWith } from '../../../../support/data-files.ts';

const NEW_YORK = { timeZone: 'America/New_York' };
const ON_THE_DAY = { ...NEW_YORK, date: '2021-07-15', columns: ['time', 'price'] };
const TICK = {
  type: 'price',
  instrument: 'AAA',
  time: Date.parse('2021-07-15T13:30:05.250Z'),
  price: 48.25,
};
const ISO = 'time,price\n2021-07-15T13:30:05.250Z,48.25\n';

async function read(paths, options = {}) {
  const [messages, skipped] = [[], []];
  const skip = (reason, message) => skipped.push(`${reason} ${message}`);
  const instrumentOf = (path) => basename(path, '.csv');
  for await (const batch of readTicks([paths].flat(), { ...options, instrumentOf, skip })) {
    messages.push(...batch.map(({ message }) => message));
  }
  return { messages, skipped };
}

test('a stream in Windows-1252 keeps its accents, and one in another script asks for a flag', async () => {
  const bytes = (id) => Buffer.from(`id,time,price\n${id},2021-07-15T13:30:05Z,1\n`, 'latin1');
  expect((await read(fileWith(bytes('Zürich')))).messages[0].instrument).toBe('Zürich');
  await expect(read(fileWith(bytes('\xd1\xe1\xe5\xf0')))).rejects.toThrow(/row 2: .*--encoding/);
});

test.each([
  ['ISO times', ISO, {}],
  ['gzip', gzipSync(ISO), {}],
  ['UTF-16 with CRLF', Buffer.from(`\ufeff${ISO.replaceAll('\n', '\r\n')}`, 'utf16le'), {}],
  ['NDJSON', JSON.stringify(TICK), {}],
  ['Unix nanoseconds', `symbol|ts|last\nAAA|${TICK.time}000000|48.25`, {}],
  [
    'German, under a title',
    'Umsätze\nDatum;Zeit;Kurs\n15.07.2021;15:30:05,250;48,25',
    { timeZone: 'Europe/Berlin' },
  ],
  [
    'milliseconds since midnight, scaled',
    '34205250,482500,100,P',
    { ...ON_THE_DAY, priceScale: 1e4 },
  ],
  ['seconds since midnight', '34205.25,48.25', { ...ON_THE_DAY, timeUnit: 's' }],
  [
    'hhmmss, under a header of its own',
    'a,b\n093005.25,48.25',
    { ...ON_THE_DAY, timeUnit: 'hhmmss' },
  ],
])('reads %s', async (_, content, options) => {
  expect(await read(fileWith(content, 'AAA.csv'), options)).toMatchObject({
    messages: [TICK],
    skipped: [],
  });
});

test('local times follow summer time, and a spread is a tick of its own', async () => {
  const content = 'time,id,bid,ask,spread_bp\n2021-03-12 10:00,A,1,2,\n2021-03-15 10:00,A,,,55\n';
  expect((await read(fileWith(content), NEW_YORK)).messages).toEqual([
    {
      type: 'price',
      instrument: 'A',
      time: Date.parse('2021-03-12T15:00Z'),
      bid: 1,
      ask: 2,
      sequence: 2,
    },
    {
      type: 'cds',
      instrument: 'A',
      time: Date.parse('2021-03-15T14:00Z'),
      spreadBp: 55,
      sequence: 3,
    },
  ]);
});

test.each([
  ['34205250,48.25', {}, /--columns/],
  ['34205250,48.25', { columns: ['time', 'price'] }, /row 1.*--date/],
  ['34205,48.25', ON_THE_DAY, /row 1.*--time-unit/],
  ['time,price\n2021-07-15 09:30,1', {}, /row 2.*--time-zone/],
  ['time,price\n01/07/2021 09:30,1', NEW_YORK, /row 2.*--date-order/],
  ['time;price\n2021-07-15T09:30Z;1.234', {}, /row 2.*--decimal/],
  ['x'.repeat(2 ** 21), {}, /limit of 1 MB for a line/],
  [gzipSync(ISO).subarray(0, 30), {}, /damaged or cut short/],
])('stops, and names the mend, at ambiguity or damage %#', async (content, options, message) => {
  await expect(read(fileWith(content), options)).rejects.toThrow(message);
});

test('reports a bad row and goes on', async () => {
  const rows = [
    '09:30:00,1,0',
    '09:61:00,2,0',
    '09:30:02,x,0',
    '09:30:03,4',
    '09:30:04,5,1',
    '09:30:05,6,0',
  ];
  const { messages, skipped } = await read(fileWith(rows.join('\n')), {
    ...ON_THE_DAY,
    columns: ['time', 'price', 'suspect'],
  });
  expect(messages.map(({ price }) => price)).toEqual([1, 6]);
  expect(skipped.join('\n')).toMatch(
    /row 2: .*not a date.*\n.*row 3: the price "x".*\n.*row 4: it has 2 cells.*\nsuspect .*row 5/,
  );
});

test('merges long files by time, losing nothing to one stray time', async () => {
  const file = (step) =>
    Array.from({ length: 12_000 }, (_, at) => `${34_200_000 + at * step},${at + 1}`).join('\n');
  const folder = folderWith({
    'A.csv': `86000000,9\n${file(3)}`,
    'B.csv': file(5),
    'C.csv': '34200007,1',
  });
  const { messages } = await read(
    ['A', 'B', 'C'].map((id) => join(folder, `${id}.csv`)),
    ON_THE_DAY,
  );
  const times = messages
    .map(({ time }) => time)
    .filter((time) => time < Date.parse('2021-07-15T20:00Z'));
  expect([messages.length, times.length]).toEqual([24_002, 24_001]);
  expect(times.every((time, at) => at === 0 || time >= times[at - 1])).toBe(true);
});

test('any bytes give ticks, skipped rows or an InputError', async () => {
  const path = fileWith('');
  const pieces = fc.oneof(
    fc.constantFrom(ISO, '\n', ',', '"', '{', '34205250', '1e400', '9'.repeat(19)),
    fc.string({ unit: 'binary-ascii', maxLength: 4 }),
  );
  const contents = fc.oneof(
    fc.uint8Array(),
    fc.array(pieces).map((parts) => parts.join('')),
  );
  await fc.assert(
    fc.asyncProperty(contents, fc.constantFrom({}, ON_THE_DAY), async (content, options) => {
      writeFileSync(path, content);
      const outcome = await read(path, options).catch((error) => error);
      if (outcome instanceof InputError) return;
      expect(outcome.messages.every(({ time }) => Number.isFinite(time))).toBe(true);
    }),
    { numRuns: 200 },
  );
});
