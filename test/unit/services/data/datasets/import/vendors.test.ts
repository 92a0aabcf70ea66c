import { expect, test } from 'vitest';
import { readPortfolio } from '../../../../../../services/analysis/dip/read-portfolio.ts';
import { readReturns } from '../../../../../../services/analysis/fit/read-returns.ts';
import {
  datasetFrom,
  fileWith,
  folderWith,
  userFile,
  workbookOf,
} from '../../../../../support/data-files.ts';

const open = (name, options) => datasetFrom(userFile(name), options);
const firstOf = ({ panel }, field) =>
  Object.fromEntries(Array.from(panel.columns[field], ([id, values]) => [id, values[0]]));

test.each([
  ['index-not-first.csv'],
  ['french-missing-code.csv'],
  ['french-two-tables.csv'],
  ['crsp-delisting-return.csv', { market: 'none' }],
  ['compustat-split-factor.csv'],
  ['euronext-short-header/ALDR.csv'],
  ['euronext-apostrophes/ALDR.csv'],
  ['bdh-unheaded-pairs.xlsx'],
  ['investing-other-language/ALDR.csv'],
  ['pence-suffix.csv'],
  ['prices-beside-returns.xlsx'],
])('%s reads as its clean twin', async (name, options = {}) => {
  const [ours, twin] = [
    await open(name, options),
    await open(`${name.split(/[./]/)[0]}.clean.csv`, options),
  ];
  expect([ours.universe.market, ours.universe.inputs]).toEqual([
    twin.universe.market,
    twin.universe.inputs,
  ]);
  expect(ours.days.map(({ date, quotes }) => [date, quotes])).toEqual(
    twin.days.map(({ date, quotes }) => [
      date,
      quotes.map((quote) => ({ ...quote, price: expect.closeTo(quote.price, 6) })),
    ]),
  );
});

test("CRSP's delisting return comes on top of the last day's own", async () => {
  const rows = [
    'PERMNO,date,TICKER,DLRET,PRC,RET',
    '1,20210201,A,,10,C',
    '1,20210202,A,-0.5,8,-0.2',
    '2,20210201,B,S,5,C',
  ];
  const { panel } = await datasetFrom(fileWith(rows.join('\n')), { market: 'none' });
  expect([...panel.columns.price.get('A')]).toEqual([10, 4]);
});

test.each(['markit-depth-as-price.csv', 'markit-several-contracts.csv'])(
  '%s gives the senior five-year spreads alone',
  async (name) => {
    const dataset = await open(name);
    expect(dataset.universe.inputs).toEqual(['spreads']);
    expect(firstOf(dataset, 'spread')).toEqual({ ALDR: 0.008345, BRCH: 0.014118, CEDR: 0.006172 });
    expect(/ALDR SNRFOR EUR MM14/.test(dataset.warnings.join())).toBe(name.includes('several'));
  },
);

test("Markit's contract goes on across the definitions of 2014", async () => {
  const rows = [
    'Date,Ticker,Tier,Ccy,DocClause,Spread5y',
    '2014-09-19,A,SNRFOR,EUR,MM,1%',
    '2014-09-22,A,SNRFOR,EUR,MM,9%',
    '2014-09-22,A,SNRFOR,EUR,MM14,2%',
    '2014-09-22,A,SNRFOR,USD,MM14,8%',
  ];
  const { panel } = await datasetFrom(fileWith(rows.join('\n')));
  expect([...panel.columns.spread.get('A')]).toEqual([0.01, 0.02]);
});

test("Datastream's market values are capitalisations", async () => {
  const dataset = await open('datastream-market-value.xlsx', { market: 'none' });
  expect(firstOf(dataset, 'price')).toEqual({
    'ALDER BANK': 42.17,
    'BIRCH MUTUAL': 17.81,
    'CEDAR TRUST': 131.92,
  });
  expect(Object.values(firstOf(dataset, 'capitalisation'))).toEqual([37_953, 21_372, 39_576]);
});

test("the ECB's yield curve is the rate", async () => {
  expect(firstOf(await open('ecb-yield-curve'), 'rate')).toEqual({ rate: 0.031 });
  const heading = (term) => `"Yield curve spot rate (YC.B.U2.EUR.4F.G_N_C.SV_C_YM.SR_${term})"`;
  const curve = `DATE,${['3M', '1Y', '1Y6M', '10Y'].map(heading)}\n2021-02-01,-0.6,-0.5,-0.4,0.1\n2021-02-02,-0.6,-0.5,-0.4,0.1`;
  const dataset = await datasetFrom([userFile('ecb-yield-curve/cds.csv'), fileWith(curve)]);
  expect(firstOf(dataset, 'rate')).toEqual({ rate: -0.005 });
});

test('thousands beside millions become millions', async () => {
  const { panel } = await open('accounts-in-000');
  expect(panel.balanceSheets[0]).toMatchObject({ firm: 'ALDR', assets: 569_000, equity: 34_140 });
});

test('capitalisations in pence become pounds', async () => {
  const dataset = await datasetFrom(
    folderWith({
      'prices.csv': 'date,A,B\n2021-01-04,1,2\n2021-01-05,1,2',
      'caps.csv': 'date,A (GBX),B (GBP)\n2021-01-04,500,7\n2021-01-05,500,7',
    }),
  );
  expect(firstOf(dataset, 'capitalisation')).toEqual({ A: 5, B: 7 });
});

test('each column of amounts has the unit of its own heading', async () => {
  const dataset = await datasetFrom(
    folderWith({
      'prices.csv': 'date,A,B\n2021-01-04,1,2\n2021-01-05,1,2',
      'caps.csv': 'date,A ($bn),B ($m)\n2021-01-04,5,7\n2021-01-05,5,7',
    }),
  );
  expect(firstOf(dataset, 'capitalisation')).toEqual({ A: 5_000, B: 7 });
});

test('each column of spreads has the unit of its own heading', async () => {
  const dataset = await datasetFrom(
    fileWith('date,A CDS (bp),B CDS (%)\n2021-01-04,150,2.5\n2021-01-05,150,2.5'),
  );
  expect(firstOf(dataset, 'spread')).toEqual({ A: 0.015, B: 0.025 });
});

test("a portfolio's heading gives the unit, unless its cells do", async () => {
  const portfolioIn = async (path) => (await readPortfolio(path)).portfolio;
  expect(await portfolioIn(userFile('dip-unit-in-heading.csv'))).toEqual(
    await portfolioIn(userFile('dip-unit-in-heading.clean.csv')),
  );
  const header = ['id', 'Liabilities (bn)', 'Recovery (%)', 'PD (bp)', 'loading_1'];
  for (const path of [
    fileWith(`${header}\nA,450,40,21,0.5`),
    fileWith(`${header}\nA,450,40%,21 bp,0.5`),
    fileWith(workbookOf({ Sheet1: [header, ['A', 450, { percent: 0.4 }, 21, 0.5]] }), 'firms.xlsx'),
  ]) {
    expect(await portfolioIn(path)).toMatchObject({
      liabilities: [450],
      recoveries: [0.4],
      pds: [0.0021],
    });
  }
});

test.each([
  ['fit-bad-value', false],
  ['fit-vendor-file', true],
  ['fit-long-layout', true],
])('%s gives fit the returns of its clean twin', async (name, prices) => {
  const returnsIn = async (file) =>
    (await readReturns(userFile(file), { scale: 1, prices })).series.map(({ returns }) =>
      returns.filter(Number.isFinite),
    );
  expect(await returnsIn(`${name}.csv`)).toEqual(await returnsIn(`${name}.clean.csv`));
});

test.each([
  ['year,month,day,SPX,A', '2021,1,4,10,20', '2021,1,5,11,21'],
  ['Tag;Monat;Jahr;SPX;A', '4;Jan;2021;10;20', '5;Jan;2021;11;21'],
])('dates are joined from the columns %s', async (...lines) => {
  const dataset = await datasetFrom(fileWith(lines.join('\n')));
  expect(dataset.dates).toEqual(['2021-01-04', '2021-01-05']);
  expect(firstOf(dataset, 'price')).toEqual({ SPX: 10, A: 20 });
});
