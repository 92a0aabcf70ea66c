import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DistressDays } from '../../../../models/volatility/distress-days.ts';
import { plainDistressQuantile } from '../../../support/brute-force.ts';

it('agrees with a plain recomputation, through ties, gaps and any newest day', () => {
  const residual = fc.option(fc.integer({ min: -30, max: 30 }), { nil: NaN });
  const day = fc.record({ firm: residual, market: residual });
  const level = fc.integer({ min: 1, max: 16 }).map((part) => part / 32);
  fc.assert(
    fc.property(fc.array(day, { size: 'medium' }), day, level, (others, newest, p) => {
      const past = [{ firm: 0, market: 0 }, ...others];
      const [firm, market] = ['firm', 'market'].map((key) => past.map((each) => each[key]));
      expect(new DistressDays(firm, market, p).with(newest).marketQuantile).toBeCloseTo(
        plainDistressQuantile([...firm, newest.firm], [...market, newest.market], p),
        10,
      );
    }),
  );
});

it('lines up series of different lengths by their last day', () => {
  const none = { firm: NaN, market: NaN };
  const expected = { days: 3, firmLimit: -2, marketQuantile: -5 };
  expect(new DistressDays([1, -2, 3], [-9, 4, -5, 6], 0.25).with(none)).toEqual(expected);
  expect(new DistressDays([-9, 1, -2, 3], [4, -5, 6], 0.25).with(none)).toEqual(expected);
});
