import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ascending, kendallTau, uniformRank } from '../../../../models/statistics/ranks.ts';

it("gives Kendall's τ as counting every pair does, ties too", () => {
  const point = fc.tuple(fc.nat(9), fc.nat(9));
  fc.assert(
    fc.property(fc.array(point, { minLength: 2, maxLength: 40 }), (points) => {
      const signs = points.flatMap(([x, y]) =>
        points.map(([a, b]) => Math.sign((x - a) * (y - b))),
      );
      const expected =
        signs.reduce((sum, sign) => sum + sign) / (points.length * (points.length - 1));
      const [first, second] = [0, 1].map((axis) => Float64Array.from(points, (each) => each[axis]));
      expect(kendallTau(first, second)).toBeCloseTo(expected, 12);
    }),
  );
});

it('ranks over n + 1, with ties sharing a rank and new values between ranks', () => {
  const sorted = ascending([7, NaN, 3, 5, 5]);
  const ranks = [3, 5, 7, -1, 6, 9, NaN].map((value) => uniformRank(sorted, value));
  expect(ranks).toEqual([0.2, 0.5, 0.8, 0.1, 0.7, 0.9, NaN]);
});
