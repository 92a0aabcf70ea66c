import fc from 'fast-check';
import { expect, it } from 'vitest';
import { quantileOfSorted } from '../../../../models/statistics/quantile.ts';
import { RankedResiduals } from '../../../../models/volatility/residual-tail.ts';

it('ranks the newest residual as sorting it in would', () => {
  const residual = fc.integer({ min: -20, max: 20 });
  const level = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
  const ascending = (values) => values.filter(Number.isFinite).sort((a, b) => a - b);
  const newestOrNone = fc.option(residual, { nil: NaN });
  fc.assert(
    fc.property(fc.array(residual, { minLength: 1 }), newestOrNone, level, (past, newest, p) => {
      const ranked = new RankedResiduals(ascending(past), newest);
      const all = ascending([...past, newest]);
      const tail = all.filter((_, rank) => rank <= (all.length - 1) * p);
      expect(ranked.quantile(p)).toBeCloseTo(quantileOfSorted(all, p), 12);
      expect(ranked.tailMean(p)).toBeCloseTo(tail.reduce((a, b) => a + b) / tail.length, 12);
    }),
  );
});
