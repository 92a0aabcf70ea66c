import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findingsIn } from '../../services/data/datasets/check/findings.ts';
import { jumps } from '../../services/data/datasets/check/jumps.ts';
import { quotedSeries } from '../../services/data/datasets/check/quoted.ts';
import { emptyColumns } from '../../services/data/datasets/panel.ts';
import { openDataset } from '../../services/data/datasets/open.ts';
import { scratchFolder, tailwatch } from '../support/cli.ts';
import { datasetFrom } from '../support/data-files.ts';
import { startMonitor } from '../support/monitor.ts';
import { sharedPath } from '../support/shared-data.ts';

const data = (path) => sharedPath('data', path);

// Each expected level was read from the raw file with a text viewer or openpyxl.
test.each([
  ['benchmarks/car-makers.csv', 3, 'nissan', '2003-01-02', { price: 102.9470444 }],
  ['eu-financials', 74, '^STOXX50E', '2015-12-23', { price: 3286.68 }],
  ['exports/datastream-bank-cds.xlsx', 10, 'UBS AG', '2008-01-04', { spread: 0.0048 }],
  ['exports/fred-vix.csv', 1, 'VIXCLS', '2020-10-08', { price: 26.36 }],
  [
    'exports/yfinance-euro-stoxx-50.csv',
    1,
    '^STOXX50E',
    '2010-01-05',
    { price: 3012.360107421875 },
  ],
  ['exports/yfinance-sp500.csv', 1, '^GSPC', '2025-04-28', { price: 5528.75 }],
  ['indices', 11, 'wig30', '2025-10-10', { price: 3715.29 }],
  ['msci-world', 1, 'msci-world', '2024-03-05', { price: 3337.199951 }],
])('%s imports', async (path, instruments, instrument, date, levels) => {
  const { days, dates } = await datasetFrom(data(path));
  const [[field, level]] = Object.entries(levels);
  const quote = days[dates.indexOf(date)].quotes.find((one) => one.instrument === instrument);
  expect(quote[field]).toBeCloseTo(level, 9);
  expect(new Set(days.flatMap(({ quotes }) => quotes.map((one) => one.instrument))).size).toBe(
    instruments,
  );
});

test.each([
  ['benchmarks/dem2gbp.csv', /no column holds dates.*tailwatch fit/],
  ['exports/investing-de.csv', /row 2: the rows are monthly.*--rows-as-days/],
  ['exports/investing-de-quotes-lost.csv', /row 2: it has 12 cells, but the header has 7/],
  ['ticks-2013-10-08/aig.csv.gz', /no column holds dates.*tailwatch feed/],
])('%s is refused for its cause', async (path, message) => {
  await expect(datasetFrom(data(path))).rejects.toThrow(message);
});

async function doubtsIn(path) {
  const warnings = [];
  await openDataset(data(path), { warn: (line) => warnings.push(line) });
  return warnings.filter((line) => line.startsWith('Doubtful'));
}

// These have the falls of Lehman, AIG, SIVB, SBNY and Credit Suisse.
test.each([
  'us-financials/Example_Large.xlsx',
  'us-banks-2023',
  'us-banks-2023/SBNY.csv',
  'us-banks-2023/SIVB.csv',
  'global-banks',
  'eu-insurers-cds',
  'exports/datastream-bank-cds.xlsx',
  'exports/fred-vix.csv',
  'msci-world',
])('%s opens with no doubt', async (path) => {
  expect(await doubtsIn(path)).toEqual([]);
});

test.each(['us-financials/Example_Large.xlsx', 'us-banks-2023', 'global-banks', 'eu-financials'])(
  'no fall in %s is taken for a slip, however soon after it the prices end',
  async (path) => {
    const { panel } = await datasetFrom(data(path));
    const slips = [...panel.columns.price].flatMap(([id, prices]) => {
      const quoted = [...prices.keys()].filter((day) => prices[day] > 0);
      const leaps = quoted.filter(
        (day, at) => Math.abs(Math.log(prices[day] / prices[quoted[at - 1]])) > 0.3,
      );
      return leaps.flatMap((day) =>
        [1, 2, 3, 4, 5, 8].flatMap((days) => {
          const columns = {
            ...emptyColumns(),
            price: new Map([[id, prices.slice(0, day + days)]]),
          };
          const [series] = quotedSeries({ ...panel, columns });
          return jumps(series, { ...panel, columns }).filter(({ mend }) => mend);
        }),
      );
    });
    expect(slips).toEqual([]);
  },
);

test('two firms that were delisted in 2018, and then padded, are all that is doubted in Europe', async () => {
  expect(await doubtsIn('eu-financials')).toEqual([
    expect.stringMatching(/NXG.LN.Equity price, 2018-11-01: .* to the end/),
    expect.stringMatching(/OML.LN.Equity price, 2018-06-22: .* to the end/),
  ]);
});

test('the German export reads once its monthly rows are allowed', async () => {
  const { days } = await datasetFrom(data('exports/investing-de.csv'), { rowsAsDays: true });
  expect(days.at(-1)).toMatchObject({ date: '2020-01-31', quotes: [{ price: 3640.91 }] });
});

test("the check finds the faults that the data's README lists", async () => {
  const spikes = findingsIn((await datasetFrom(data('msci-world'))).panel).filter(
    ({ kind }) => kind === 'spike',
  );
  expect(spikes.map(({ date }) => date)).toEqual(
    expect.arrayContaining(['2001-04-03', '2001-09-24']),
  );
  expect(spikes.length).toBeLessThan(5);
  const { warnings } = await datasetFrom(data('eu-financials/returns.csv'));
  expect(warnings.join()).toMatch(/SXXP.Index.*mis-scaled/);
});

async function importAndReplay(sources, from, to, measures) {
  const out = join(scratchFolder(), 'imported');
  expect(await tailwatch(['data', 'import', ...sources.map(data), '--out', out])).toMatchObject({
    code: 0,
  });
  const play = [
    '--from',
    from,
    '--to',
    to,
    '--measures',
    measures,
    '--speed',
    'max',
    '--ticks-per-day',
    '0',
  ];
  const monitor = await startMonitor(['replay', out, ...play]);
  await monitor.replayDone();
  const { readings } = await monitor.get('/readings');
  const reading = (measure, subject) =>
    readings.find((one) => one.measure === measure && one.subject === subject);
  return { monitor, reading, out };
}

test("March 2023 goes from raw files to a replay, with an alert on SVB's fall and SBNY stale", async () => {
  const { monitor, reading } = await importAndReplay(
    ['us-banks-2023', 'indices/spx.txt'],
    '2023-03-01',
    '2023-03-24',
    'price,mes',
  );
  const { alerts } = await monitor.get('/alerts');
  expect(alerts).toContainEqual(
    expect.objectContaining({ subject: 'SIVB', date: '2023-03-09', status: 'firing' }),
  );
  expect(reading('mes', 'SBNY')).toMatchObject({ value: null, status: 'stale' });
  expect(reading('mes', 'JPM').value).toBeGreaterThan(0);
});

test("the insurers' workbook replays, with five-year spreads on the right firms", async () => {
  const { reading } = await importAndReplay(
    ['eu-insurers-cds'],
    '2022-12-20',
    '2022-12-23',
    'price,spread,pd',
  );
  expect(reading('spread', 'Aegon').value).toBeCloseTo(0.008011, 12);
  expect(reading('pd', 'Generali').status).toBe('stale');
  for (const firm of ['SRZ', 'Zurich VG']) {
    expect(Math.min(reading('price', firm).value, reading('pd', firm).value)).toBeGreaterThan(0);
  }
});

test('the global banks replay, with their capitalisations in dollars', async () => {
  const { reading, out } = await importAndReplay(
    ['global-banks'],
    '2024-10-14',
    '2024-10-17',
    'price',
  );
  expect([
    reading('price', 'Unicredit').value,
    reading('price', 'Credit Suisse Group').status,
  ]).toEqual([40.735, 'stale']);
  const { closingFacts } = (await datasetFrom(out)).days.at(-1);
  expect(closingFacts.find(({ firm }) => firm === 'Unicredit').value).toBeCloseTo(72_223.5317, 3);
});
