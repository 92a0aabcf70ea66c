import fc from 'fast-check';
import { expect, it } from 'vitest';
import { quantileOfSorted } from '../../../../models/statistics/quantile.ts';
import { RankedResiduals } from '../../../../models/volatility/residual-tail.ts';
import { plainType6 } from '../../../support/brute-force.ts';

it('ranks the newest residual as sorting it in would', () => {
  const residual = fc.integer({ min: -20, max: 20 });
  const level = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
  const ascending = (values) => values.filter(Number.isFinite).sort((a, b) => a - b);
  const newestOrNone = fc.option(residual, { nil: NaN });
  fc.assert(
    fc.property(fc.array(residual, { minLength: 1 }), newestOrNone, level, (past, newest, p) => {
      const ranked = new RankedResiduals(ascending(past), newest);
      const all = ascending([...past, newest]);
      expect(ranked.quantile(p)).toBeCloseTo(quantileOfSorted(all, p), 12);
      expect(ranked.forecast(p / 2)).toBeCloseTo(plainType6(all, p / 2), 10);
    }),
  );
});

it.each([
  // Of nine values, the level is a tenth of the rank.
  [0.35, -3, -3 - (6 + 2) / 2],
  [1 - 0.8, -6, -6 - 4],
  [0.15, -8, -8],
  [0.01, -10, -10],
])('at the level %d forecasts %d, and a shortfall of %d', (level, forecast, shortfall) => {
  const ranked = new RankedResiduals([-10, -4, -2, 0, 1, 2, 3, 4], -6);
  expect(ranked.forecast(level)).toBeCloseTo(forecast, 12);
  expect(ranked.shortfall(level)).toBeCloseTo(shortfall, 12);
});
