import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fitModels } from '../../../../../services/analysis/fit/fit-models.ts';
import { readReturns } from '../../../../../services/analysis/fit/read-returns.ts';
import { reportText } from '../../../../../services/analysis/fit/report-text.ts';
import { InputError } from '../../../../../services/platform/errors.ts';
import { scratchFolder, tailwatch } from '../../../../support/cli.ts';
import { gjrReturns, normalShocks } from '../../../../support/simulated-garch.ts';

function read(lines, options = {}) {
  const path = join(scratchFolder(), 'returns.csv');
  writeFileSync(path, `${lines.join('\n')}\n`);
  return readReturns(path, { scale: 1, ...options });
}

describe('reading returns', () => {
  it('sorts by date, and says that it leaves out counters and text', async () => {
    const rows = ['2020-01-06,3,x,0.5', '2020-01-03,2,y,', '2020-01-02,1,z,-0.25'];
    expect(await read(['date,t,note,A', ...rows], { scale: 100 })).toEqual({
      series: [{ name: 'A', returns: [-25, NaN, 50] }],
      notes: [
        expect.stringMatching(/left out t, as it counts the rows/),
        expect.stringMatching(/they hold no numbers: note/),
      ],
    });
  });

  it('names a column with no heading by its place, and leaves an empty one out', async () => {
    const { series } = await read(['date,A,,', '2020-01-02,0.5,-0.5,', '2020-01-03,-0.25,0.25,']);
    expect(series.map(({ name }) => name)).toEqual(['A', 'column 3']);
  });

  it('takes log changes of prices, across a gap', async () => {
    const rows = ['2020-01-02,10.5', '2020-01-03,', '2020-01-06,21'];
    const { series } = await read(['date,A', ...rows], { prices: true });
    expect(series[0].returns).toEqual([NaN, NaN, Math.LN2]);
  });

  it('fits the adjusted close of a quote page, or the column that is asked for', async () => {
    const lines = [
      'Date,Open,Close,Adj Close,Volume',
      '2020-01-02,4.5,2.5,1.5,7',
      '2020-01-03,18,7.5,3,7',
    ];
    const seriesOf = async (options) => (await read(lines, { prices: true, ...options })).series;
    expect(await seriesOf()).toEqual([{ name: 'Adj Close', returns: [NaN, Math.LN2] }]);
    expect(await seriesOf({ columns: ['open'] })).toEqual([
      { name: 'Open', returns: [NaN, Math.log(4)] },
    ]);
  });

  it('fits exchange rates, and columns with no header', async () => {
    const named = await read(['date,EURUSD,GBP/USD', '2020-01-02,0.1,0.2', '2020-01-03,-0.1,0.3']);
    expect(named.series.map(({ name }) => name)).toEqual(['EURUSD', 'GBP/USD']);
    expect((await read(['0.1,0.2', '-0.1,0.3'])).series).toEqual([
      { name: 'column 1', returns: [0.1, -0.1] },
      { name: 'column 2', returns: [0.2, 0.3] },
    ]);
  });

  it('names the row of a stray return, but not that of a crash', async () => {
    const calm = normalShocks(200).map((shock) => shock / 100);
    const crash = calm.map((value, day) => (day === 100 ? -0.9 : day > 100 ? 20 * value : value));
    expect((await read(['A', ...calm.with(100, 1.3)])).notes).toEqual([
      expect.stringMatching(/row 102, column A: 1.3 is far out of line/),
    ]);
    expect((await read(['A', ...crash.slice(0, 120)])).notes).toEqual([]);
  });

  const prices = normalShocks(60).map((shock) => 100 + shock);
  it.each([
    [/column A: every value is above zero.*--prices/, ['A', ...prices], {}],
    [/row 3, column A: "oops" is not a number/, ['A,B', '0.1,0.1', 'oops,0.2', '-0.1,0.3'], {}],
    [/row 3, column A: a price must be above zero/, ['A', 1.5, -1, 2.5], { prices: true }],
    [/row 2, column A: a return past/, ['A', 1e200, 0.5, -0.5], {}],
    [/row 3, column A: 2020-01-02 has an/, ['date,A', '2020-01-02,0.1', '2020-01-02,0.2'], {}],
    [/no column named B/, ['A', 0.1, 0.2], { columns: ['B'] }],
    [/no column holds returns/, ['t', 1, 2, 3], {}],
  ])('refuses with %s', async (message, lines, options) => {
    const reading = read(lines, options);
    await expect(reading).rejects.toThrow(InputError);
    await expect(reading).rejects.toThrow(message);
  });
});

it('gives a reason for each series that cannot be fitted, and fits the rest', () => {
  const [first, second] = [1, 2].map((seed) => gjrReturns(normalShocks(300, seed)));
  const series = [
    { name: 'A\u001b[2J', returns: first },
    { name: 'flat', returns: first.map(() => 0) },
    { name: 'short', returns: first.map((value, day) => (day < 10 ? value : NaN)) },
    { name: 'B', returns: second },
  ];
  const text = reportText(
    fitModels(series, { model: 'gjr', lags: 0, errors: 'normal' }, ['cdcc'], 'presample'),
    1,
  );
  expect(text).toMatch(/^GJR-GARCH\(1,1\)/);
  expect(text).toMatch(/flat +not fitted: the returns do not vary/);
  expect(text).toMatch(/short +not fitted: a fit needs 50 returns, and it has 10/);
  expect(text).toMatch(/Aielli's cDCC( +[-+\d.e]+){3} +1\n/);
  expect(text).not.toContain('\u001b');
});

it('prints the AR terms and the shape of the errors', () => {
  const series = [{ name: 'A', returns: gjrReturns(normalShocks(300)) }];
  const specification = { model: 'garch', lags: 2, errors: 'skewed-t' };
  const text = reportText(fitModels(series, specification, [], 'presample'), 1);
  expect(text).toMatch(/AR\(2\) mean, skewed t errors/);
  expect(text).toMatch(/mean +ar1 +ar2 +omega +alpha +beta +persistence +degrees +skew/);
  expect(text).toMatch(/A( +[-+\d.e]+){10} +298\n/);
});

it('exits with 2 if nothing can be fitted', async () => {
  const { code, stdout, stderr } = await tailwatch(['fit', '-'], { input: 'A\n0.1\n-0.2\n' });
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toContain('column A: a fit needs 50 returns, and it has 2');
});
