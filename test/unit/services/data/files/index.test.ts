import fc from 'fast-check';
import { truncateSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { dateColumn, numberColumn, readTable } from '../../../../../services/data/files/index.ts';
import { InputError } from '../../../../../services/platform/errors.ts';
import { fileWith, workbookOf } from '../../../../support/data-files.ts';

const CLEAN =
  'Date,Index,Zürich €\n2020-01-10,3265.35,1.5\n2020-01-13,3288.13,\n2020-01-14,3283,1.25\n';
const EXPECTED = {
  names: ['Index', 'Zürich €'],
  dates: ['2020-01-10', '2020-01-13', '2020-01-14'],
  values: [
    [3265.35, 3288.13, 3283],
    [1.5, NaN, 1.25],
  ],
};
const SHEET = [
  ['Closing prices'],
  [],
  [null, 'Date', 'Index', 'Zürich €'],
  [null, new Date('2020-01-10'), 3265.35, 1.5],
  [null, new Date('2020-01-13'), 3288.13, '#N/A N/A'],
  [null, new Date('2020-01-14'), '3283', 1.25],
];
const withDates = (spell) => CLEAN.replace(/(\d{4})-(\d\d)-(\d\d)/g, spell);

async function read(content, options) {
  const table = await readTable(fileWith(content), options);
  const columns = [...table.header.keys()].filter((column) => column !== table.dateColumn);
  return {
    names: columns.map((column) => table.header[column]),
    dates: table.dateColumn === undefined ? undefined : dateColumn(table, table.dateColumn),
    values: columns.map((column) => [...numberColumn(table, column)]),
  };
}

describe('a table reads the same', () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      'with a byte-order mark and CRLF': `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
      'with CR alone': CLEAN.replaceAll('\n', '\r'),
      'in UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'in unmarked big-endian UTF-16': Buffer.from(CLEAN, 'utf16le').swap16(),
      'in Windows-1252': Buffer.from(CLEAN.replace('€', '\x80'), 'latin1'),
      gzipped: gzipSync(CLEAN),
      'with tabs': CLEAN.replaceAll(',', '\t'),
      'with bars and padding': CLEAN.replaceAll(',', ' | '),
      'with a separator hint': `sep=~\n${CLEAN.replaceAll(',', '~')}`,
      'in German style': withDates('$3.$2.$1')
        .replaceAll(',', ';')
        .replace(/;3(\d{3})/g, ';3_$1')
        .replace(/(;[\d_]+)\./g, '$1,')
        .replaceAll('_', '.'),
      'with quoted thousands': CLEAN.replace(/,3(\d{3}[.\d]*)/g, ',"3,$1"'),
      'with titles and a footer': `Prices, daily\n2020-01-15\n\n${CLEAN}\nSource: a vendor, 2020\n`,
      'with empty rows and columns': CLEAN.replace(/^(.+)$/gm, ',$1,,\n,,,,,'),
      'with its header repeated': CLEAN.replace('2020-01-14', 'Date,Index,Zürich €\n2020-01-14'),
      "with a vendor's word for missing": CLEAN.replace(',\n', ',null\n'),
      'with the month first': withDates('$2/$3/$1'),
      'with two-digit years': withDates('$3/$2/20'),
      'with serials': withDates((_, y, m, day) => String(43_830 + Number(day))),
      'with offsets': withDates('$& 00:00:00+09:00'),
      "with R's unnamed row names": CLEAN.replace('Date,', ''),
      'as a workbook': workbookOf({ Prices: SHEET, Empty: [] }),
      'as an old Mac workbook': workbookOf({ Prices: SHEET }, { from1904: true }),
    }),
  )('%s', async (_, content) => expect(await read(content)).toEqual(EXPECTED));

  test('as one column with decimal commas', async () => {
    expect((await read('Returns\n0,125\n-1,5\n')).values).toEqual([[0.125, -1.5]]);
  });
});

describe('what is ambiguous is refused until a flag settles it', () => {
  test('day or month first', async () => {
    const content = 'Date,A\n01/02/2020,1\n01/03/2020,2\n';
    await expect(read(content)).rejects.toThrow(
      /row 2, column Date: .*2020-02-01 or 2020-01-02.*--date-order/,
    );
    expect((await read(content, { dateOrder: 'mdy' })).dates).toEqual(['2020-01-02', '2020-01-03']);
  });

  test('thousands or decimals', async () => {
    const content = 'Date;A\n2020-01-02;1.234\n2020-01-03;1.240\n';
    await expect(read(content)).rejects.toThrow(/row 2, column A: .*1.234 or 1234.*--decimal/);
    expect((await read(content, { decimal: 'comma' })).values).toEqual([[1234, 1240]]);
  });

  test('midnight in another zone', async () => {
    const content = 'Date,A\n2020-01-09T23:00:00Z,1\n2020-01-12T23:00:00Z,2\n';
    await expect(read(content)).rejects.toThrow(/row 3.*--time-zone/);
    expect((await read(content, { timeZone: 'Europe/Berlin' })).dates).toEqual([
      '2020-01-10',
      '2020-01-13',
    ]);
  });

  test('which sheet', async () => {
    const content = workbookOf({ One: [['A'], [1]], Two: SHEET });
    await expect(read(content)).rejects.toThrow(/One, Two.*--sheet/);
    expect(await read(content, { sheet: 'two' })).toEqual(EXPECTED);
  });
});

test.each([
  [
    'a word for a number',
    CLEAN.replace('3288.13', '32B8'),
    /row 3, column Index: "32B8" is not a number/,
  ],
  ['two decimal marks', CLEAN.replace('3288.13', '"3288,13"'), /row 3.*decimal comma, but row 2/],
  [
    'a bad first date',
    CLEAN.replace('01-10', '01-40'),
    /row 2, column Date: "2020-01-40" is not a date/,
  ],
  ['a bad last date', CLEAN.replace('01-14', '13-14'), /row 4, column Date/],
  ['no date', CLEAN.replace('2020-01-13', ''), /row 3, column Date: the date is missing/],
  ['two date orders', 'Date,A\n13/01/2020,1\n14/01/2020,1\n01/15/2020,1\n', /row 4.*one order/],
  [
    'lost quotation marks',
    CLEAN.replace('3288.13,', '3,288.13,1'),
    /row 3: it has 4 cells, but the header has 3/,
  ],
  ['a last row cut short', CLEAN.slice(0, -8), /row 4: .*cut short/],
  ['an open quotation mark', CLEAN.replace('3288', '"3288'), /row 3: a quotation mark/],
  ['nothing', '\n', /it is empty/],
  ['a header alone', 'Date,A\n', /no rows of data/],
  ['a web page', '<!DOCTYPE html><html>', /web page/],
  ['half a gzip file', gzipSync(CLEAN).subarray(0, 40), /damaged or cut short/],
  ['half a workbook', workbookOf({ Prices: SHEET }).subarray(0, 400), /workbook is damaged/],
  ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old .xls/],
  ['an endless line', `Date,A\n${'1'.repeat(2 ** 20 + 1)}`, /row 2: .*limit of 1 MB for a line/],
  ['too many columns', `${'a,'.repeat(20_000)}\n${'1,'.repeat(20_000)}`, /limit of 16,384 columns/],
])('a file with %s is refused by place and cause', async (_, content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('a file past the size limit is refused unread', async () => {
  const path = fileWith('');
  truncateSync(path, 2 ** 30);
  await expect(readTable(path)).rejects.toThrow(/limit of 128 MB/);
});

test('a damaged file gives a table or an InputError', async () => {
  const path = fileWith('');
  const samples = fc.constantFrom(Buffer.from(CLEAN), workbookOf({ Prices: SHEET }));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(samples, edits, async (sample, changes) => {
      const bytes = Uint8Array.from(sample);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      writeFileSync(path, bytes);
      const outcome = await readTable(path).then(
        ({ rows }) => rows,
        (error) => error,
      );
      expect(outcome).toBeInstanceOf(Array.isArray(outcome) ? Array : InputError);
    }),
    { numRuns: 200 },
  );
});
