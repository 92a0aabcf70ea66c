import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readReturns } from '../../../../../../services/analysis/fit/read-returns.ts';
import { proposedMends } from '../../../../../../services/data/datasets/check/doubts.ts';
import { findingsIn } from '../../../../../../services/data/datasets/check/findings.ts';
import {
  rewriteTables,
  writeFolder,
} from '../../../../../../services/data/datasets/folder/write.ts';
import { mended } from '../../../../../../services/data/datasets/mended.ts';
import { openDataset } from '../../../../../../services/data/datasets/open.ts';
import { scratchFolder, tailwatch } from '../../../../../support/cli.ts';
import {
  datasetFrom,
  fileWith,
  folderWith,
  userFile,
  weekdays,
} from '../../../../../support/data-files.ts';
import { normalShocks } from '../../../../../support/simulated-garch.ts';

async function doubtsIn(path) {
  const warnings = [];
  await openDataset(path, { warn: (line) => warnings.push(line) });
  return warnings.filter((line) => line.startsWith('Doubtful'));
}

/** Imports a file, and adds what is proposed to its description. */
async function mendedFolder(path, edit = (mends) => mends) {
  const folder = scratchFolder();
  await writeFolder((await datasetFrom(path)).panel, folder);
  appendFileSync(
    join(folder, 'dataset.yaml'),
    edit(proposedMends((await datasetFrom(folder)).panel)),
  );
  return folder;
}

async function expectSameReturns(path, twin, digits) {
  const [ours, theirs] = [await returnsOf(path), await returnsOf(twin)];
  expect(ours).toEqual(
    theirs.map(({ name, returns }) => ({
      name,
      returns: returns.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, digits))),
    })),
  );
}

const returnsOf = async (path) => (await readReturns(path, { scale: 1, prices: true })).series;

describe('a slip', () => {
  it.each([
    ['unit-switch', /BRCH price, 2022-03-14: .* change of unit by 100/],
    ['unadjusted-split', /ALDR price, 2022-03-21: .* 4-for-1 split/],
    ['padded-dead-firm', /BRCH price, 2022-03-25: 22.64 for 121 quotes in a row, to the end/],
    ['weekend-padding', /126 rows, .* weekends that only repeat/],
    ['swapped-then-sorted', /day and month swapped back/],
    ['mistyped-year', /2071-08-30: .* year may be mistyped/],
    ['sparse-then-daily', /the rows are monthly until 2017-01-23/],
  ])('%s is warned of, and its mend gives the clean twin', async (name, warning) => {
    const [path, twin] = [userFile(`${name}.csv`), userFile(`${name}.clean.csv`)];
    expect(await doubtsIn(path)).toEqual([expect.stringMatching(warning)]);
    expect(await doubtsIn(twin)).toEqual([]);
    const folder = await mendedFolder(path);
    expect(await doubtsIn(folder)).toEqual([]);
    expect((await datasetFrom(folder)).dates).toEqual((await datasetFrom(twin)).dates);
    // Prices are rounded to cents on either side of a split.
    await expectSameReturns(folder, twin, 3);
  });

  it('bad-print is dropped, and nothing else is', async () => {
    const path = userFile('bad-print.csv');
    expect(await doubtsIn(path)).toEqual([expect.stringMatching(/SPX price, 2021-11-08/)]);
    const { days } = await datasetFrom(await mendedFolder(path));
    const twin = await datasetFrom(userFile('bad-print.clean.csv'));
    twin.days.find(({ date }) => date === '2021-11-08').quotes.shift();
    expect(days).toEqual(twin.days);
  });

  it('hole-in-all-series is listed as a gap', async () => {
    const { panel } = await datasetFrom(userFile('hole-in-all-series.csv'));
    expect(findingsIn(panel)).toMatchObject([{ kind: 'gap', date: '2021-03-12' }]);
  });

  it("one-firm-other-unit names the firm, and its mend gives the other files' amounts", async () => {
    const path = userFile('one-firm-other-unit');
    expect(await doubtsIn(path)).toEqual([expect.stringMatching(/BRCH capitalisation/)]);
    const { days } = await datasetFrom(await mendedFolder(path));
    expect(days[0].closingFacts.map(({ value }) => value)).toEqual([37_953, 21_372, 39_576]);
  });
});

describe('in one series', () => {
  const DATES = weekdays(200);
  const [market, firm] = [1, 2].map((seed) => {
    let level = 100;
    return normalShocks(200, seed).map((shock) => (level *= 1 + shock / 100));
  });
  const tableWith = (fault) =>
    fileWith(
      ['date,SPX,A', ...DATES.map((date, at) => [date, market[at], fault(firm[at], at)])].join(
        '\n',
      ),
    );

  it.each([
    ['a week in pence', (price, at) => (at >= 50 && at < 55 ? price * 100 : price)],
    ['a first print in pence', (price, at) => (at === 0 ? price * 100 : price)],
    ['a last print in thousandths', (price, at) => (at === 199 ? price / 1_000 : price)],
    ['a reverse split', (price, at) => (at >= 80 ? price * 10 : price)],
    ['a reverse split by no usual ratio', (price, at) => (at >= 80 ? price * 9 : price)],
    ['two splits', (price, at) => price / (at >= 150 ? 6 : at >= 80 ? 2 : 1)],
  ])('%s is mended exactly', async (_, fault) => {
    await expectSameReturns(
      await mendedFolder(tableWith(fault)),
      tableWith((price) => price),
      12,
    );
  });

  it.each([
    ['to half', (price, at) => (at >= 80 ? (price / 2) * (at % 2 ? 1.2 : 1) : price)],
    ['to a hundredth', (price, at) => (at >= 80 ? (price / 100) * (at % 2 ? 1.4 : 1) : price)],
    ['on its last day', (price, at) => (at === 199 ? price / 4 : price)],
  ])('a crash %s is left alone', async (_, fault) => {
    expect(await doubtsIn(tableWith(fault))).toEqual([]);
  });

  it.each([
    ['two days of a placeholder', (price, at) => (at === 60 || at === 61 ? 0.013 : price), 2],
    ['a last quote that leaps', (price, at) => (at === 199 ? price * 7.3 : price), 1],
    ['a first quote that is far off', (price, at) => (at === 0 ? price * 7.3 : price), 1],
  ])('%s is dropped', async (_, fault, dropped) => {
    const { panel } = await datasetFrom(await mendedFolder(tableWith(fault)));
    const prices = [...mended(panel).columns.price.get('A')];
    expect(prices).toEqual(firm.map((price, at) => (fault(price, at) === price ? price : NaN)));
    expect(prices.filter(Number.isNaN)).toHaveLength(dropped);
  });

  it('a 3-for-2 split is told from a fall by the capitalisation', async () => {
    const table = (name, valueAt) =>
      [`date,${name}`, ...DATES.map((date, at) => [date, valueAt(at)])].join('\n');
    const price = (at) => firm[at] / (at >= 80 ? 1.5 : 1);
    const doubtsWith = (worth) =>
      doubtsIn(folderWith({ 'prices.csv': table('A', price), 'caps.csv': table('A', worth) }));
    expect(await doubtsWith((at) => 10 * firm[at])).toEqual([expect.stringMatching(/1.5-for-1/)]);
    expect(await doubtsWith((at) => 10 * price(at))).toEqual([]);
  });

  it('rows that are there but empty are a gap too', async () => {
    const rows = DATES.map((date, at) =>
      at > 20 && at < 60 ? [date, '', ''] : [date, market[at], firm[at]],
    );
    const doubts = await doubtsIn(fileWith(['date,SPX,A', ...rows].join('\n')));
    expect(doubts).toEqual([expect.stringMatching(/a gap in every series/)]);
  });

  it('weekly quotes beside daily ones are found', async () => {
    const path = tableWith((price, at) => (at < 100 && at % 5 ? '' : price));
    expect(await doubtsIn(path)).toEqual([expect.stringMatching(/A price, .* quotes are weekly/)]);
    expect(await doubtsIn(await mendedFolder(path))).toEqual([]);
  });

  it('a proposal whose type is changed to keep silences the warning, and changes nothing', async () => {
    const path = tableWith((price, at) => (at >= 80 ? price / 4 : price));
    const folder = await mendedFolder(path, (mends) => mends.replace('type: split', 'type: keep'));
    expect(await doubtsIn(folder)).toEqual([]);
    expect((await datasetFrom(folder)).days).toEqual((await datasetFrom(path)).days);
  });

  it('an update writes the tables as they came, so no mend is made twice', async () => {
    const folder = await mendedFolder(tableWith((price, at) => (at >= 80 ? price / 100 : price)));
    const [before, text] = [
      await datasetFrom(folder),
      readFileSync(join(folder, 'prices.csv'), 'utf8'),
    ];
    await rewriteTables(before.panel, folder);
    expect(readFileSync(join(folder, 'prices.csv'), 'utf8')).toBe(text);
    expect((await datasetFrom(folder)).fingerprint).toBe(before.fingerprint);
  });
});

it('mends accounts that go from thousands to millions', async () => {
  const sheets = ['2020-03-31,A,900000,90000', '2020-06-30,A,910,91', '2020-09-30,A,920,92'];
  const folder = await mendedFolder(
    folderWith({
      'prices.csv': 'date,SPX,A\n2021-01-04,1,2\n2021-01-05,1,2',
      'accounts.csv': ['date,ticker,assets,equity', ...sheets].join('\n'),
    }),
  );
  const { balanceSheets } = mended((await datasetFrom(folder)).panel);
  expect(balanceSheets.map(({ assets, equity }) => [assets, equity])).toEqual([
    [900, 90],
    [910, 91],
    [920, 92],
  ]);
});

it.each([
  ['{ type: split, instrument: A, date: 2021-01-05 }', /line 2: mends.0 .* needs the key ratio/],
  ['{ type: exit, instrument: B, date: 2021-01-05 }', /is about B, which has no data/],
  ['{ type: drop, instrument: A, factor: 2 }', /takes no factor/],
  ['{ type: drop }', /names no instrument/],
  ['{ type: drop, from: 2021-01-05, through: 2021-01-04 }', /ends before it begins/],
  ['{ type: drop, from: 2021-01-01 }', /its mends drop every row/],
])('refuses the mend %s', async (mend, message) => {
  const folder = folderWith({
    'dataset.yaml': `mends:\n  - ${mend}`,
    'prices.csv': 'date,A\n2021-01-04,1\n2021-01-05,2',
  });
  await expect(datasetFrom(folder)).rejects.toThrow(message);
});

it("the commands that compute's warning gives do mend the data", async () => {
  const cwd = folderWith({ 'banks.csv': readFileSync(userFile('bad-print.csv')) });
  const compute = (path) =>
    tailwatch(['compute', path, '--measures', 'price', '--from', '2022-04-22'], { cwd });
  const [, imported, checked, file] = /tailwatch (data import .*) && tailwatch (.*) >> (.*)/.exec(
    (await compute('banks.csv')).stderr,
  );
  await tailwatch(imported.split(' '), { cwd });
  appendFileSync(join(cwd, file), (await tailwatch(checked.split(' '), { cwd })).stdout);
  expect(await compute('mended')).toMatchObject({ code: 0, stderr: '' });
});
