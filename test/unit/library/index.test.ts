import { from, lastValueFrom, toArray } from 'rxjs';
import { expect, it } from 'vitest';
import * as tailwatch from '../../../library/index.ts';
import { simulatedPrices } from '../../support/prices.ts';

const rows = simulatedPrices(262);
const returnsOf = (column) => rows.slice(1).map((row, day) => row[column] / rows[day][column] - 1);
const closes = rows.map(([date, market, firm]) => ({
  type: 'close',
  date,
  quotes: [
    { instrument: 'MKT', price: market },
    { instrument: 'A', price: firm },
  ],
}));
const options = { firms: [{ id: 'A' }], market: 'MKT', measures: ['mes', 'delta_covar'] };

it('keeps the names that it has released', () => {
  expect(Object.keys(tailwatch)).toEqual(
    expect.arrayContaining([
      'CATALOGUE',
      'covar',
      'defaultProbability',
      'distressInsurancePremium',
      'fitGarch',
      'marginalExpectedShortfall',
      'measureRisk',
      'symmetricAdjustment',
    ]),
  );
});

it('streams the values that the plain models give, afresh for each subscriber', async () => {
  const updates = from(closes).pipe(tailwatch.measureRisk(options), toArray());
  const first = await lastValueFrom(updates);
  const valueOf = (name) =>
    first.at(-1).readings.find(({ measure, subject }) => measure === name && subject === 'A').value;
  const returns = [returnsOf(2), returnsOf(1)];
  expect(valueOf('mes')).toBeCloseTo(tailwatch.marginalExpectedShortfall(...returns), 14);
  expect(valueOf('delta_covar')).toBeCloseTo(tailwatch.covar(...returns).deltaCovar, 14);
  expect(await lastValueFrom(updates)).toEqual(first);
});

it('takes 29 of 100 days at a level of 0.29, though the product falls short of 29', () => {
  const returns = Array.from({ length: 100 }, (_, day) => -(day + 1) / 1000);
  // The mean of 72 to 100.
  expect(tailwatch.marginalExpectedShortfall(returns, returns, 0.29)).toBeCloseTo(0.086, 14);
});

it('matches closed forms', () => {
  expect(tailwatch.symmetricAdjustment([90, 100, 110])).toBeCloseTo(0.5 * (0.1 - 0.08), 14);
  // A lone firm's default is the event.
  const firm = { liabilities: 100, recovery: 0.6, pd: 0.03, loadings: [0.5] };
  const { dip } = tailwatch.distressInsurancePremium([firm], { rate: 0.02 });
  expect(Math.abs(dip.value - 40 * 0.03 * Math.exp(-0.02))).toBeLessThan(4 * dip.standardError);
});

it('names what is wrong with its input', async () => {
  expect(() => tailwatch.covar([1], [1, 2])).toThrow('1 returns and the market 2');
  expect(() => tailwatch.distressInsurancePremium([], { rate: 0 })).toThrow('firms[0] needs');
  expect(() => tailwatch.measureRisk({ ...options, settings: { seed: -1 } })).toThrow('seed is -1');
  const backwards = from([closes[1], closes[0]]).pipe(tailwatch.measureRisk(options));
  await expect(lastValueFrom(backwards)).rejects.toThrow('Event 2 is dated');
});
