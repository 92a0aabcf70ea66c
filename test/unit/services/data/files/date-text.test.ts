import fc from 'fast-check';
import { DateTime } from 'luxon';
import { expect, test } from 'vitest';
import { parseCount, parseStamp } from '../../../../../services/data/files/date-text.ts';
import { isDate } from '../../../../../streams/dates.ts';

const instants = fc.integer({ min: Date.UTC(1975, 0), max: Date.UTC(2055, 0) });

test.each([
  ['yyyy-MM-dd', 'dmy', 'en'],
  ['yyyyMMdd', 'dmy', 'en'],
  ['yyyy/M/d', 'mdy', 'en'],
  ['dd.MM.yyyy', 'dmy', 'en'],
  ['M/d/yy h:mm a', 'mdy', 'en'],
  ['yy-MM-dd', 'ymd', 'en'],
  ['dd-MMM-yy', 'mdy', 'en'],
  ['ddMMMyyyy', 'mdy', 'en'],
  ['cccc, MMMM d, yyyy', 'dmy', 'en'],
  ['d. MMMM yyyy', 'mdy', 'de'],
  ['d MMM yyyy', 'mdy', 'fr'],
  ["d 'de' MMMM 'de' yyyy", 'mdy', 'es'],
])("reads back Luxon's %s", (format, order, locale) => {
  fc.assert(
    fc.property(instants, (time) => {
      const written = DateTime.fromMillis(time, { zone: 'utc', locale });
      expect(parseStamp(written.toFormat(format), order)?.date).toBe(written.toISODate());
    }),
    { numRuns: 50 },
  );
});

test('a time with an offset keeps its date as written, and its instant', () => {
  fc.assert(
    fc.property(instants, fc.constantFrom('UTC', 'UTC-5', 'UTC+5:30'), (time, zone) => {
      const written = DateTime.fromMillis(time, { zone });
      const { date, timeOfDayMs, offsetMs } = parseStamp(written.toISO(), 'dmy');
      expect([date, Date.parse(date) + timeOfDayMs - offsetMs]).toEqual([
        written.toISODate(),
        time,
      ]);
    }),
  );
});

test.each([
  ['Q4 2001', '2001-12-31'],
  ['2008Q1', '2008-03-31'],
  ['2020-02', '2020-02-29'],
  ['Dez. 2019', '2019-12-31'],
  ['March 3rd, 2020', '2020-03-03'],
  ['2023-02-29', undefined],
  ['31/04/2020', undefined],
  ['2020-01-01 25:00', undefined],
  ['AIG 2020', undefined],
])('%s is %s', (text, date) => expect(parseStamp(text, 'dmy')?.date).toBe(date));

test.each([39_706, '39706,5', '1221480000', 1_221_480_000_000, '1221480000000000000'])(
  'the count %s is 2008-09-15',
  (count) => expect(parseCount(count)?.date).toBe('2008-09-15'),
);

test('any text gives a real date or none', () => {
  const text = fc.string({ unit: fc.constantFrom(...'0123456789-/.: TQZ', 'Jan', '20', '19') });
  fc.assert(
    fc.property(text, fc.constantFrom('dmy', 'mdy', 'ymd'), (cell, order) => {
      const stamp = parseStamp(cell, order) ?? parseCount(cell);
      expect(stamp === undefined || isDate(stamp.date)).toBe(true);
    }),
    { numRuns: 1_000 },
  );
});
