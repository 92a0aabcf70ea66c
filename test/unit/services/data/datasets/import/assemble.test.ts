import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeFolder } from '../../../../../../services/data/datasets/folder/write.ts';
import { scratchFolder } from '../../../../../support/cli.ts';
import { datasetFrom, folderWith, workbookOf } from '../../../../../support/data-files.ts';

const DATES = ['2021-03-15', '2021-03-16', '2021-03-17', '2021-03-18', '2021-03-19'];
const PRICES = {
  SPX: [100, 101, 99.5, 98, 100.25],
  AAA: [20, 19, 19.5, 18, 18.5],
  BBB: [50, 51.5, 50.5, 52, 51],
};
const SPREADS_BP = { AAA: [120, 125, 130, 128, 126], BBB: [60, 61, 62, 63, 64] };
const IDS = Object.keys(PRICES);

/** A header, then what `cells` gives for each day. */
const csv = (header, cells, days = [...DATES.keys()]) =>
  [header, ...days.map((at) => [DATES[at], cells(at)].flat().join())].join('\n');
const wide = (columns, change = (value) => value) =>
  csv(`Date,${Object.keys(columns)}`, (at) =>
    Object.values(columns).map((values) => change(values[at], values[at - 1])),
  );
const long = (header, ids, cells) =>
  [header, ...ids.map((id) => csv([], (at) => cells(id, at)))].join('\n');
const yahoo = (id, days, factor = 1) =>
  csv('Date,Open,Close,Adj Close,Volume', (at) => [1, 2, factor * PRICES[id][at], 500], days);

const open = (files, options) => datasetFrom(folderWith(files), options);
const columnsOf = ({ panel }, field, scale = 1) =>
  Object.fromEntries(
    Array.from(panel.columns[field], ([id, values]) => [
      id,
      Array.from(values, (value) => Number((value * scale).toPrecision(12))),
    ]),
  );

describe('prices read the same', () => {
  test.each(
    Object.entries({
      wide: { 'a.csv': wide(PRICES) },
      'newest first, with a row counter': {
        'a.csv': csv(
          `Date,t,${IDS}`,
          (at) => [at, ...IDS.map((id) => PRICES[id][at])],
          [4, 3, 2, 1, 0],
        ),
      },
      long: {
        'a.csv': long('date,Ticker,close,volume', ['AAA', 'SPX', 'BBB'], (id, at) => [
          id,
          PRICES[id][at],
          9,
        ]),
      },
      'as the mids of bids and asks, after row labels': {
        'a.csv': long('date,id,bid,ask', IDS, (id, at) => [
          id,
          PRICES[id][at] - 1,
          PRICES[id][at] + 1,
        ]).replace(/^(?=.)/gm, (_, at) => (at ? `${at},` : ',')),
      },
      melted: { 'a.csv': long('date,variable,value', IDS, (id, at) => [id, PRICES[id][at]]) },
      'a file each, adjusted closes first': Object.fromEntries(
        IDS.map((id) => [`${id} Historical Data.csv`, yahoo(id)]),
      ),
      'overlapping downloads, the first adjusted before a dividend': {
        'SPX.csv': yahoo('SPX', [0, 1, 2]),
        'SPX (1).csv': yahoo('SPX', [2, 3, 4]),
        'old/AAA-to-2021.csv': yahoo('AAA', [0, 1, 2, 3], 1.02),
        'AAA.csv': yahoo('AAA', [1, 2, 3, 4]),
        'BBB.csv': yahoo('BBB'),
        'README.txt': 'Downloads, "as is',
      },
      'fields over tickers': {
        'a.csv': csv(
          `Price,Close,Close,Close,Open,Open,Open\nTicker,${IDS},${IDS}\nDate,,,,,,`,
          (at) => [...IDS.map((id) => PRICES[id][at]), 1, 1, 1],
        ),
      },
      'merged names over fields': {
        'a.csv': csv(`,SPX,,AAA,,BBB,\nDate${',Open,Close'.repeat(3)}`, (at) =>
          IDS.flatMap((id) => [1, PRICES[id][at]]),
        ),
      },
      'name and field in one heading': {
        'a.csv': csv(`Index,${IDS.map((id) => `${id}.Open,${id}.Adjusted`)}`, (at) =>
          IDS.flatMap((id) => [1, PRICES[id][at]]),
        ),
      },
      'side by side, each with its own dates': {
        'a.csv': [
          'SPX,,,AAA,,,BBB,',
          'Date,PX_LAST,,Date,PX_LAST,,Date,PX_LAST',
          ...DATES.map((_, at) =>
            IDS.map((id, i) => [DATES[(at + i) % 5], PRICES[id][(at + i) % 5]]).join(',,'),
          ),
        ].join('\n'),
      },
      'with dates across the top': {
        'a.csv': [['Ticker', ...DATES], ...IDS.map((id) => [id, ...PRICES[id]])].join('\n'),
      },
      'a file each, under one remark': Object.fromEntries(
        IDS.map((id) => [`${id}.csv`, csv(`Date,${id}\n,in dollars`, (at) => PRICES[id][at])]),
      ),
      'a sheet each, beside remarks': {
        'a.xlsx': workbookOf({
          'Read me': [['Closing prices'], ['From our vendor']],
          ...Object.fromEntries(
            IDS.map((id) => [
              id,
              [['Date', 'Last'], ...DATES.map((date, at) => [new Date(date), PRICES[id][at]])],
            ]),
          ),
        }),
      },
    }),
  )('%s', async (_, files) => {
    const dataset = await open(files);
    expect([dataset.dates, columnsOf(dataset, 'price'), dataset.universe.market]).toEqual([
      DATES,
      PRICES,
      'SPX',
    ]);
  });

  test.each([
    ['simple', 'a.csv', (now, before) => now / before - 1],
    ['percent', 'a.csv', (now, before) => 100 * (now / before - 1)],
    ['log', 'log-returns.csv', (now, before) => Math.log(now / before)],
  ])('as %s returns', async (_, name, change) => {
    const dataset = await open({ [name]: wide(PRICES, change) });
    expect(columnsOf(dataset, 'price', 20 / 100).AAA).toEqual(PRICES.AAA);
  });
});

test.each(
  Object.entries({
    'in basis points': { 'cds.csv': wide(SPREADS_BP) },
    'as fractions': { 'spreads.csv': wide(SPREADS_BP, (bp) => bp / 1e4) },
    'with percent signs': { 'cds.csv': wide(SPREADS_BP, (bp) => `${bp / 100}%`) },
    'with the unit in the heading': {
      'x.csv': long('date,id,spreadBp', ['AAA', 'BBB'], (id, at) => [id, SPREADS_BP[id][at]]),
    },
    'under other spellings': {
      'cds.csv': wide({ aaa: SPREADS_BP.AAA, 'BBB plc': SPREADS_BP.BBB }),
    },
    'by tenor, long': {
      'x.csv': long(
        'date,ticker,tenor,spread',
        ['AAA,1Y', 'AAA,5Y', 'BBB,5Y', 'BBB,10Y'],
        (key, at) => [key, key.includes('5Y') ? SPREADS_BP[key.slice(0, 3)][at] : 999],
      ),
    },
    'by tenor, a file each': Object.fromEntries(
      ['AAA', 'BBB'].map((id) => [
        `${id}_cds.csv`,
        csv('Date,6M,1Y,5Y,10Y', (at) => [11, 22, SPREADS_BP[id][at], 999]),
      ]),
    ),
    'as bids and asks': {
      'cds.csv': long('date,id,bid,ask', ['AAA', 'BBB'], (id, at) => [
        id,
        SPREADS_BP[id][at] - 2,
        SPREADS_BP[id][at] + 2,
      ]),
    },
    'by tenor, wide': {
      'x.csv': wide({
        'AAA 1Y': SPREADS_BP.BBB,
        'AAA 5Y': SPREADS_BP.AAA,
        'BBB 5Y': SPREADS_BP.BBB,
      }),
    },
  }),
)('spreads read the same %s', async (_, files) => {
  expect(columnsOf(await open({ 'prices.csv': wide(PRICES), ...files }), 'spread', 1e4)).toEqual(
    SPREADS_BP,
  );
});

test('bids, asks, capitalisations, accounts, a rate and sectors join the prices', async () => {
  const { days, universe } = await open({
    'quotes.csv': long('date,ticker,price,bid,ask,market cap', ['AAA'], (id, at) => [
      id,
      PRICES[id][at],
      17,
      21,
      900,
    ]),
    'accounts.csv':
      'ticker,period end,filed,total assets,total liabilities,net income\nAAA,Q4 2020,2021-03-16,9000,8400,-5\n',
    'DGS1.csv': 'observation_date,DGS1\n2021-03-12,1.5\n2021-03-16,.\n',
    'firms.csv': 'ticker,name,sector,region\nAAA,Triple A,Life Insurance,North America\n',
  });
  expect(universe.firms).toEqual([
    { id: 'AAA', name: 'Triple A', sector: 'insurer', region: 'north-america' },
  ]);
  expect(days[0].quotes).toEqual([{ instrument: 'AAA', price: 20, bid: 17, ask: 21 }]);
  expect(days[0].closingFacts).toEqual([
    { type: 'capitalisation', firm: 'AAA', value: 900 },
    { type: 'rate', value: 0.015 },
  ]);
  expect(days[1].openingFacts).toEqual([
    {
      type: 'balance_sheet',
      firm: 'AAA',
      periodEnd: '2020-12-31',
      assets: 9000,
      equity: 600,
      netIncome: -5,
    },
  ]);
});

test('names that resemble a field or a tenor stay names, and an unknown field is reported', async () => {
  const { SPX, AAA, BBB } = PRICES;
  const columns = { SPX, '3M': AAA, 'T. Rowe Price': BBB, LOW: AAA, RF: BBB };
  expect(columnsOf(await open({ 'a.csv': wide(columns) }), 'price')).toEqual(columns);
  const { warnings } = await open({ 'a.csv': wide({ Close: SPX, AAA }) });
  expect(warnings).toEqual([expect.stringContaining('they are not known: AAA')]);
});

test('spreads without a rate get one of zero, with a warning, or the one that is given', async () => {
  const files = { 'cds.csv': wide(SPREADS_BP) };
  const { settings, warnings } = await open(files);
  expect(settings).toEqual({ credit: { assumedRate: 0 } });
  expect(warnings.join()).toContain('--rate');
  expect((await open(files, { rate: 0.02 })).settings.credit.assumedRate).toBe(0.02);
});

test('a first row without a date is reported', async () => {
  const { warnings } = await open({ 'a.csv': wide(PRICES).replace(DATES[0], '') });
  expect(warnings).toEqual([expect.stringContaining('row 2 has numbers but no date')]);
});

test('a repeated price is a quote, unless its volume is zero', async () => {
  const rows = [
    [5, 10],
    [5, 10],
    [5, 0],
    [6, 0],
    [6, 0],
  ];
  const dataset = await open({ 'AAA.csv': csv('Date,Close,Volume', (at) => rows[at]) });
  expect(columnsOf(dataset, 'price').AAA).toEqual([5, 5, NaN, 6, NaN]);
});

const FIRMS = { 'prices.csv': wide(PRICES) };
const ACCOUNTS = { 'accounts.csv': 'date,firm,assets,equity\n2020-12-31,AAA,9000,600\n' };

test.each([
  [
    'a spread of 1.2',
    { ...FIRMS, 'cds.csv': wide(SPREADS_BP, (bp) => bp / 100) },
    /cds.csv, row \d, column AAA.*--spread-unit/,
    { spreadUnit: 'percent' },
  ],
  [
    'a rate of 0.05',
    { ...FIRMS, 'rate.csv': csv('Date,Rate', () => 0.05) },
    /rate.csv, row 2.*--rate-unit/,
    { rateUnit: 'percent' },
  ],
  [
    'monthly rows',
    { 'a.csv': 'Date,A\n2021-01-29,1\n2021-02-26,2\n2021-03-31,3\n' },
    /a.csv, row \d: the rows are monthly.*--rows-as-days/,
    { rowsAsDays: true },
  ],
  [
    'duplicates that disagree',
    { 'a.csv': `${wide(PRICES)}\n${DATES[1]},101,19.1,51.5` },
    /row 7, column AAA: .*19.1.*19 at .*row 3.*--duplicates/,
    { duplicates: 'last' },
  ],
  [
    'two currencies',
    { ...FIRMS, 'caps.csv': csv('Date,AAA,BBB\nCurrency,USD,EUR', () => [900, 800]) },
    /caps.csv.*USD, EUR.*--currency/,
    { currency: 'EUR' },
  ],
  [
    'units beside millions',
    { ...FIRMS, ...ACCOUNTS, 'caps.csv': csv('Date,AAA', () => 9e8) },
    /different units.*--capitalisation-scale/,
    { capitalisationScale: 1e-6 },
  ],
  [
    'an id that is taken',
    { 'a.csv': wide({ SPX: PRICES.SPX, system: PRICES.AAA }) },
    /"system" cannot be an id.*--rename/,
    { rename: new Map([['system', 'SYS']]) },
  ],
  [
    'two tables that both seem to be prices',
    { ...FIRMS, 'other.csv': wide(SPREADS_BP) },
    /other.csv.*--holds/,
    { holds: new Map([['other.csv', 'spreads']]) },
  ],
])('%s is refused until a flag settles it', async (_, files, message, options) => {
  await expect(open(files)).rejects.toThrow(message);
  expect((await open(files, options)).dates.length).toBeGreaterThan(0);
});

test.each([
  [
    'a negative price',
    wide({ ...PRICES, AAA: [20, 19, -19.5, 18, 18.5] }),
    /row 4, column AAA: .*below 0/,
  ],
  ['no header', wide(PRICES).replace(/.*\n/, ''), /has no name/],
  [
    'a second column of other dates',
    csv('Date,AAA,,BBB', (at) => [1, DATES[4 - at], 2]),
    /row 2, column 3: .*also dated/,
  ],
])('%s is refused', async (_, content, message) => {
  await expect(open({ 'a.csv': content })).rejects.toThrow(message);
});

test('a name that is a formula is written as text, and read back as it was', async () => {
  const [dataset, folder] = [
    await open({ 'a.csv': wide({ SPX: PRICES.SPX, '=1+1': PRICES.AAA, constructor: PRICES.BBB }) }),
    scratchFolder(),
  ];
  await writeFolder(dataset.panel, folder);
  expect(readFileSync(join(folder, 'prices.csv'), 'utf8')).toMatch(
    /^date,SPX,'=1\+1,constructor\n/,
  );
  expect((await datasetFrom(folder)).days).toEqual(dataset.days);
});
