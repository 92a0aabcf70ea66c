import { describe, expect, test } from 'vitest';
import { datasetFrom, folderWith } from '../../../../../support/data-files.ts';

// Made-up figures, in the shapes in which vendors and spreadsheets save theirs.
const DAYS = [13, 14, 15, 16, 17];
const PRICES = [20, 19, 19.5, 18, 18.5];
const SPREADS_BP = [120, 125, 130, 128, 126];
const RATES = [4.5, 4.25, 4.3, 4.1, 4.15];

const file = (header, row) => [header, ...DAYS.map((day, at) => row(day, at))].join('\r\n');
const comma = (value) => String(value).replace('.', ',');
const PRICE_FILE = file('Date,SPX,AAA', (day, at) => `2023-03-${day},${100 + at},${PRICES[at]}`);

async function columnOf(files, field, id, scale = 1) {
  const { panel } = await datasetFrom(folderWith(files), { market: 'none' });
  expect(panel.dates).toEqual(DAYS.map((day) => `2023-03-${day}`));
  expect([...panel.columns[field].keys()].filter((key) => key !== 'SPX')).toEqual([id]);
  return Array.from(panel.columns[field].get(id), (value) => +(value * scale).toPrecision(5));
}

test.each([
  ['HistoricalData_AAA.csv', 'Date,Close/Last,Volume,Open', (d, p) => `03/${d}/2023,$${p},5,$1`],
  ['daily_adjusted_AAA.csv', 'date,4. close,5. adjusted close', (d, p) => `2023-03-${d},1,${p}`],
  ['AAA Historische Daten.csv', 'Datum;Zuletzt;Hoch', (d, p) => `Di, ${d}.03.2023;${comma(p)};1`],
  [
    'AAA - Données Historiques.csv',
    'Date;Cours de clôture;Cours ajusté;Volume',
    (d, p) => `mardi ${d} mars 2023;1;${comma(p)};5`,
  ],
  ['AAA_historical_price.txt', 'Date;Open;Last;Close', (d, p) => `${d}/03/2023;1;2;${p}`],
  ['AAA.csv', 'Date,Close', (d, p) => `2023-03-${d} 16:00:00 EDT,${p}`],
  ['AAA.csv', '"Date","Close"', (d, p) => `"2023-03-${d}","${p}"`],
  ['grid1.csv', 'Security,AAA\nPeriod,D\n,\nDate,PX_LAST', (d, p) => `3/${d}/2023,${p}`],
  ['book.csv', ',SPX,AAA\nTimestamp,TRDPRC_1,TRDPRC_1', (d, p) => `2023-03-${d},1,${p}`],
  [
    'Price History_AAA.csv',
    'Price,Volume,%Volume\n18.00 - 20.00,1000,5%\n\nExchange Date,Close,Net',
    (d, p) => `${d}-Mar-2023,${p},-0.5`,
  ],
  [
    'AAA.tsv',
    'Date\tOpen\tClose*\tAdj Close**',
    (d, p) => `Mar ${d}, 2023\t1\t2\t${p}${d === 14 ? '\nMar 14, 2023\t0.32 Dividend' : ''}`,
  ],
  ['long.csv', 'Date,Ticker,Price,Shares,Beta', (d, p) => `2023-03-${d},AAA,${p},7,-1`],
])('%s, headed %j, gives its prices', async (name, header, row) => {
  const files = { [name]: file(header, (day, at) => row(day, PRICES[at])) };
  expect(await columnOf(files, 'price', 'AAA')).toEqual(PRICES);
});

test.each([
  ['book.csv', ',AAA CDS USD SR 5Y D14 Corp\nDates,PX_LAST', (date, bp) => `${date},${bp}`],
  ['book.csv', 'Date,Ticker,PX_LAST', (date, bp) => `${date},AAA CDS EUR SR 5Y Corp,${bp}`],
  ['AAA CDS 5 Years USD Historical Data.csv', 'Date,Price,Low', (date, bp) => `${date},${bp},1`],
  [
    'composites.csv',
    'Date,Ticker,Tier,Spread1y,Spread5y,Recovery',
    (date, bp) => `${date},AAA,SUBLT2,1%,3%,20%\n${date},AAA,SNRFOR,1%,${bp / 100}%,40%`,
  ],
])('%s, headed %j, gives its five-year spreads', async (name, header, row) => {
  const spreads = file(header, (day, at) => row(`2023-03-${day}`, SPREADS_BP[at]));
  const files = { 'prices.csv': PRICE_FILE, [name]: spreads };
  expect(await columnOf(files, 'spread', 'AAA', 10_000)).toEqual(SPREADS_BP);
});

test.each([
  ['EFFR.csv', 'DATE,EFFR', (date, rate) => `${date},${rate}`],
  ['treasury-rates.csv', 'Date,1 Mo,1 Yr,5 Yr', (date, rate) => `${date},1,${rate},3`],
  [
    'portal.csv',
    'DATE,TIME PERIOD,Euro short-term rate - Volume-weighted trimmed mean rate',
    (date, rate) => `${date},${date},${rate}`,
  ],
  [
    'data.csv',
    'FREQ,TIME_PERIOD,OBS_VALUE,DECIMALS,TITLE',
    (date, rate) => `B,${date},${rate},3,Euro short-term rate`,
  ],
])('%s, headed %j, gives the rate', async (name, header, row) => {
  const rates = file(header, (day, at) => row(`2023-03-${day}`, RATES[at]));
  const files = { 'prices.csv': PRICE_FILE, [name]: rates };
  expect(await columnOf(files, 'rate', 'rate', 100)).toEqual(RATES);
});

test('a field that is given as a code and in words needs only one of them known', async () => {
  const header = ',SPX,AAA,\n,Last Price,Last Price,Some Cap\nDates,PX_LAST,PX_LAST,CUR_MKT_CAP';
  const files = { 'book.csv': file(header, (day, at) => `3/${day}/2023,1,1,${PRICES[at]}`) };
  expect(await columnOf(files, 'capitalisation', 'AAA')).toEqual(PRICES);
});

test.each([
  'Ticker,Filing Date,Period Ending,Total Assets,Total Equity\nAAA,2023-02-15,2022-12-31,500,40',
  'gvkey,datadate,fyearq,tic,rdq,atq,ceqq\n001487,2022-12-31,2022,AAA,2023-02-15,500,40',
])('a balance sheet keeps its period apart from its publication: %j', async (accounts) => {
  const { panel } = await datasetFrom(folderWith({ 'p.csv': PRICE_FILE, 'q.csv': accounts }));
  expect(panel.balanceSheets).toMatchObject([
    { firm: 'AAA', periodEnd: '2022-12-31', published: '2023-02-15', assets: 500, equity: 40 },
  ]);
});

test.each([
  ['by a flag', {}, { exchange: 'XLON' }],
  ['in a dataset', { 'dataset.yaml': 'calendar: { exchange: XLON }' }, {}],
])('an exchange that is named %s brings its hours', async (_, files, flags) => {
  const { universe } = await datasetFrom(folderWith({ 'prices.csv': PRICE_FILE, ...files }), flags);
  expect(universe.calendar).toMatchObject({ timeZone: 'Europe/London', close: '16:30' });
});

describe("CRSP's conventions", () => {
  // A two-for-one split on the third day, no trade on the fourth, and a ticker that changes and ends.
  const factor = (at) => (at < 2 ? 2 : 1);
  const crsp = (heading, cell) => ({
    'dsf.csv': file(`PERMNO,date,TICKER,PRC,SHROUT,${heading}`, (day, at) => {
      const price = PRICES[at] * factor(at) * (at === 3 ? -1 : 1);
      const ticker = ['OLD', 'OLD', 'AAA', 'AAA', ''][at];
      return [10001, `202303${day}`, ticker, price, 1_000 / factor(at), cell(at)].join();
    }),
  });
  const returns = crsp('RET', (at) => (at ? (PRICES[at] / PRICES[at - 1] - 1).toFixed(6) : 'C'));

  test('give adjusted prices, from the returns or from the factor', async () => {
    expect(await columnOf(returns, 'price', 'AAA')).toEqual(PRICES);
    expect(await columnOf(crsp('CFACPR', factor), 'price', 'AAA')).toEqual(PRICES);
  });

  test('give capitalisations in millions', async () => {
    expect(await columnOf(returns, 'capitalisation', 'AAA')).toEqual(PRICES);
  });
});

test.each([
  ['cds.csv', 'Date,Ticker,PX1,PX5', (d) => `2023-03-${d},AAA,20,30`, /columns PX1, PX5 holds/],
  ['AAA CDS 1 Year.csv', 'Date,Price', (d) => `2023-03-${d},20`, /five-year spreads/],
  ['AAA.csv', 'Date,Kraj,Volume', (d) => `2023-03-${d},20,5`, /Head the closing prices Close/],
  ['AAA.csv', 'Date,Close', (d) => `week ${d},20`, /row 2, column Date: "week 13" is not a date/],
])('%s, headed %j, is refused and not guessed at', async (name, header, row, message) => {
  await expect(datasetFrom(folderWith({ [name]: file(header, row) }))).rejects.toThrow(message);
});

const MONTH = Array.from({ length: 28 }, (_, at) => at + 1);
const accounts = (header, ...rows) => ({
  'prices.csv': file('Date,SPX,AAA,BBB', (day) => `2023-03-${day},1,2,3`),
  'caps.csv': [header, ...rows].join('\n'),
});

test.each([
  [
    'days and months that a spreadsheet swapped up to the 12th',
    {
      'a.csv': ['Date,A', ...MONTH.map((d) => `${d > 12 ? `3/${d}` : `${d}/3`}/2023,5`)].join('\n'),
    },
    /row 2, column Date: "1\/3\/2023" reads as 2023-01-03, but stands where 2023-03-01 belongs/,
  ],
  [
    'gross returns',
    { 'returns.csv': ['Date,A', ...MONTH.map((d) => `2023-03-${d},1.00${d}`)].join('\n') },
    /as gross returns do/,
  ],
  ['currency signs that differ', accounts('Date,AAA,BBB', '2023-03-13,$5,€6'), /in USD, EUR/],
  [
    'currency signs that differ by row',
    accounts('Date,Ticker,Market Cap', '2023-03-13,AAA,$5', '2023-03-13,BBB,£6'),
    /in USD, GBP/,
  ],
  [
    'currencies after the names',
    accounts('Date,AAA (CHF),BBB (EUR)', '2023-03-13,5,6'),
    /CHF, EUR/,
  ],
])('a file with %s is refused', async (_, files, message) => {
  await expect(datasetFrom(folderWith(files))).rejects.toThrow(message);
});

test('amounts in millions and in billions are brought to one unit', async () => {
  const files = accounts('Date,Firm,Assets (USD bn),Equity (USD m)', '2022-12-31,AAA,500,40000');
  const { panel } = await datasetFrom(folderWith(files));
  expect(panel.balanceSheets).toMatchObject([{ assets: 500_000, equity: 40_000 }]);
});

test('a rate and the VIX among the prices are not firms, whatever the title mentions', async () => {
  const header = 'Prices for the CDS desk\nDate,SPX,AAA,Risk-free rate,VIX';
  const files = { 'a.csv': file(header, (day, at) => `2023-03-${day},1,2,${RATES[at]},20`) };
  expect(await columnOf(files, 'price', 'AAA')).toEqual([2, 2, 2, 2, 2]);
  expect(await columnOf(files, 'rate', 'rate', 100)).toEqual(RATES);
  expect(await columnOf(files, 'state', 'VIX')).toEqual([20, 20, 20, 20, 20]);
});

test('spreads that change their unit part of the way down are reported', async () => {
  const spreads = file('Date,AAA', (day) => `2023-03-${day},${day < 15 ? 1.2 : 120}`);
  const { warnings } = await datasetFrom(folderWith({ 'cds.csv': spreads }));
  expect(warnings.join()).toMatch(/row 4, column AAA: the spread changes by a factor of over 50/);
});
