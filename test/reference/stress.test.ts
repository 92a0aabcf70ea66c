import { parse } from 'csv-parse/sync';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, tailwatch } from '../support/cli.ts';
import { datasetFrom } from '../support/data-files.ts';
import { computed, readingsIn } from '../support/readings.ts';
import { sharedPath } from '../support/shared-data.ts';
import { workbookPath } from '../support/workbook.ts';

const data = (path) => sharedPath('data', path);

it("gives the reference's stress index, its parts and drawdowns", async () => {
  const expected = [...readingsIn(readFileSync(sharedPath('reference/stress.csv')))].filter(
    ([key]) => !key.includes('pd_equity'),
  );
  const measures = 'stress_index,stress_market,stress_firms,stress_relative,drawdown';
  const actual = await computed([
    workbookPath(),
    '--measures',
    measures,
    '--from',
    '2005-06-30',
    '--to',
    '2011-10-04',
  ]);
  expect(expected.length).toBeGreaterThan(150);
  for (const [key, value] of expected) {
    expect(Math.abs(actual.get(key) - value), key).toBeLessThanOrEqual(
      key.includes('stress') ? 0.003 : 1e-6 * value + 1e-12,
    );
  }
});

function written(folder, name, rows) {
  writeFileSync(join(folder, name), rows.join('\n'));
  return join(folder, name);
}

/** An index's closes: one file's to 2009, and another's from then on. */
async function joinedIndex(...paths) {
  const [early, late] = await Promise.all(paths.map((path) => datasetFrom(data(path))));
  const days = [
    ...early.days.filter(({ date }) => date >= '2000' && date < '2010'),
    ...late.days.filter(({ date }) => date >= '2010'),
  ];
  return new Map(
    days
      .filter(({ quotes }) => quotes.length > 0)
      .map(({ date, quotes }) => [date, quotes[0].price]),
  );
}

/** Each firm from its first return that is not zero. */
async function europe(folder) {
  const index = await joinedIndex(
    'eu-financials/euro-stoxx-50.csv',
    'exports/yfinance-euro-stoxx-50.csv',
  );
  const [[, , ...firms], ...rows] = parse(readFileSync(data('eu-financials/returns.csv')));
  let prices = firms.map(() => undefined);
  const days = rows.map(([day, , ...returns]) => {
    const date = day.split('/').reverse().join('-');
    prices = prices.map((price, n) =>
      price || Number(returns[n]) ? (price ?? 100) * (1 + Number(returns[n])) : undefined,
    );
    return [date, index.get(date), ...prices];
  });
  return written(folder, 'europe.csv', [['Date', 'MKT', ...firms], ...days]);
}

async function globalBanks(folder) {
  const index = await joinedIndex('indices/spx.txt', 'exports/yfinance-sp500.csv');
  const { days } = await datasetFrom(data('global-banks'), { market: 'none' });
  return pricesOf(
    folder,
    days.map(({ date, quotes }) => ({
      date,
      quotes: [{ instrument: 'MKT', price: index.get(date) }, ...quotes],
    })),
  );
}

function pricesOf(folder, days) {
  const ids = [
    ...new Set(days.flatMap(({ quotes }) => quotes.map(({ instrument }) => instrument))),
  ];
  const rowOf = ({ date, quotes }) => [
    date,
    ...ids.map((id) => quotes.find(({ instrument }) => instrument === id)?.price),
  ];
  return written(folder, 'prices.csv', [['Date', ...ids], ...days.map(rowOf)]);
}

/** The days that all eight banks' files span. */
async function banksFrom2022(folder) {
  const { days } = await datasetFrom(await banks2023(folder));
  return pricesOf(
    folder,
    days.filter(({ date }) => date >= '2022' && date < '2023-10'),
  );
}

async function banks2023(folder) {
  const files = [data('us-banks-2023'), data('exports/yfinance-sp500.csv')];
  const run = await tailwatch([
    'data',
    'import',
    ...files,
    '--out',
    join(folder, 'banks'),
    '--sector',
    'bank',
    '--exchange',
    'XNYS',
  ]);
  expect(run.code, run.stderr).toBe(0);
  return join(folder, 'banks');
}

async function backtest(dataset, ...flags) {
  const run = await tailwatch([
    'rules',
    'backtest',
    dataset,
    '--episodes',
    sharedPath('reference/episodes.csv'),
    '--json',
    ...flags,
  ]);
  expect(run.code, run.stderr).toBe(0);
  return JSON.parse(run.stdout);
}

// The figures are the prototype's, from the reference's README, which gives shares in whole percent.
it.each([
  ['the US workbook', workbookPath, [], [9, 10], 16, ['2007-07-26']],
  ['European firms', europe, ['--market', 'MKT'], [9, 10], 16, ['2007-08-10']],
  [
    'global banks',
    globalBanks,
    ['--market', 'MKT'],
    [12, 12],
    24,
    ['2007-07-24', '2020-02-25', '2023-03-13'],
  ],
  ['the banks of 2023', banksFrom2022, [], [1, 1], 6, ['2023-03-09']],
])(
  'catches the dated episodes on %s',
  async (_, datasetIn, flags, caught, percent, firstAlerts) => {
    const { together, rules } = await backtest(
      await datasetIn(scratchFolder()),
      '--measures',
      'stress_index',
      ...flags,
    );
    expect(rules.map(({ rule }) => rule)).toEqual(['stress-warning', 'stress-jump']);
    expect([together.dated.filter(({ firing }) => firing).length, together.dated.length]).toEqual(
      caught,
    );
    expect(Math.abs(100 * together.firingShare - percent)).toBeLessThan(1);
    expect(together.episodes.map(({ fired }) => fired)).toEqual(
      expect.arrayContaining(firstAlerts),
    );
  },
);

it("fires on the day of the run on SVB, which the index's volatility alone misses", async () => {
  const { rules, naive } = await backtest(
    await banks2023(scratchFolder()),
    '--from',
    '2023-03-01',
    '--to',
    '2023-03-31',
    '--measures',
    'price,stress_index,volatility',
  );
  const firstOf = (name) => rules.find(({ rule }) => rule === name).episodes[0];
  expect(firstOf('stress-jump')).toMatchObject({
    fired: '2023-03-09',
    summary: expect.stringMatching(/SIVB \(60\.4%\)/),
  });
  expect(firstOf('firm-collapse')).toMatchObject({ fired: '2023-03-09', subject: 'SIVB' });
  expect(naive.dated).toMatchObject([{ outcome: 'missed' }]);
});

it("raises a critical alert on Lehman's last day", async () => {
  const { rules } = await backtest(
    workbookPath(),
    '--from',
    '2008-09-02',
    '--to',
    '2008-09-15',
    '--measures',
    'price',
  );
  const { severity, episodes } = rules.find(({ rule }) => rule === 'firm-collapse');
  expect([severity, episodes.find(({ subject }) => subject === 'LEH').fired]).toEqual([
    'critical',
    '2008-09-15',
  ]);
});
