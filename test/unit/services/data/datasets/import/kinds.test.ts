import { expect, test } from 'vitest';
import { kindNamed } from '../../../../../../services/data/datasets/import/kinds.ts';
import {
  datasetFrom,
  fileWith,
  folderWith,
  userFile,
  weekdays,
} from '../../../../../support/data-files.ts';
import { normalShocks } from '../../../../../support/simulated-garch.ts';

const rolesIn = ({ universe }) => [universe.market, universe.firms.map(({ id }) => id)];

test.each([
  ['index', ['^GSPC', '.STOXX', 'SXXP Index', 'Euro Stoxx 50', 'WORLD Standard (Large+Mid Cap)']],
  ['yield', ['^IRX', '^TNX', 'USGG10YR Index', 'DE10YT=RR', 'US10Y', '10Y Treasury', 'Bund yield']],
  ['exchange rate', ['EURUSD=X', 'EUR/USD', 'GBPUSD Curncy', 'JPY=X', 'EUR=', 'DEXUSEU']],
  ['error', ['#ERROR', '#NAME?', '#N/A Invalid Security', 'Invalid Security', '$$ER: E100']],
  ['firm', ['Alder Bank', 'Banco Roble', 'ALDR LN Equity', 'Cedar Holdings']],
  [undefined, ['ALDR', 'NA', 'RF', 'T', 'EURO', 'High Yield', 'Banks']],
])('names of the kind %s', (kind, names) => {
  expect(names.map(kindNamed)).toEqual(names.map(() => kind));
});

test('a bank with a CDS under another spelling is no market', async () => {
  const dataset = await datasetFrom(userFile('bank-as-market.xlsx'));
  expect(rolesIn(dataset)).toEqual([undefined, ['Alder Bank', 'Birch Mutual', 'Cedar Trust']]);
  expect(dataset.warnings.join()).toContain('Alder Bk Intl is taken to be Alder Bank');
});

test('an index that is named for its size is no capitalisation', async () => {
  expect(rolesIn(await datasetFrom(userFile('index-named-cap')))).toEqual([
    'NORTHLAND Standard (Large+Mid Cap)',
    ['ALDR', 'BRCH', 'CEDR'],
  ]);
});

test('a yield is the rate, and no market', async () => {
  const dataset = await datasetFrom(userFile('yield-as-market'));
  expect(rolesIn(dataset)).toEqual([undefined, ['ALDR', 'BRCH', 'CEDR']]);
  expect(dataset.days[0].closingFacts).toEqual([{ type: 'rate', value: 0.039 }]);
});

test('yields, exchange rates and failed downloads among prices are no firms', async () => {
  const header = 'date,^TNX,EURUSD=X,A,#ERROR,GONE,^IRX,^GSPC';
  const rows = weekdays(3).map(
    (date, at) => `${date},1.5,1.2,${10 + at},#ERROR,Invalid Security,0.05,3000`,
  );
  const dataset = await datasetFrom(fileWith([header, ...rows].join('\n')));
  expect(rolesIn(dataset)).toEqual(['^GSPC', ['A']]);
  expect(dataset.days[0].closingFacts).toEqual([{ type: 'rate', value: 0.0005 }]);
  expect(dataset.warnings.join()).toMatch(/download failed: #ERROR, GONE.*left out EURUSD=X/);
});

test('a ticker whose rows are errors is no firm', async () => {
  const rows = [
    'date,ticker,close',
    '2021-01-04,A,1',
    '2021-01-05,A,2',
    '2021-01-04,B,Invalid Security',
  ];
  expect(rolesIn(await datasetFrom(fileWith(rows.join('\n')), { market: 'none' }))).toEqual([
    undefined,
    ['A'],
  ]);
});

test('a first column that is calmer than the one named like an index stays the market', async () => {
  const [own, bank] = [1, 2].map((seed) => normalShocks(200, seed));
  const rows = weekdays(200).map((date, at) => [date, 100 + own[at], 100 + 2 * bank[at]]);
  const { universe } = await datasetFrom(fileWith(['date,OSEBX,CAC', ...rows].join('\n')));
  expect(universe.market).toBe('OSEBX');
});

test('a folder named CDS holds spreads, unless a file in it is named so', async () => {
  const { universe } = await datasetFrom(userFile('spreads-in-cds-folder/CDS/data.csv'));
  expect([universe.market, universe.inputs]).toEqual([undefined, ['spreads']]);
  const table = 'date,A\n2021-01-04,50\n2021-01-05,51';
  const project = await datasetFrom(
    folderWith({ 'cds/banks.csv': table, 'cds/spreads.csv': table }),
  );
  expect(project.universe.inputs).toEqual(['prices', 'spreads']);
});
