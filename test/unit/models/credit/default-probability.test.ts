import { expect, test } from 'vitest';
import { defaultProbability } from '../../../../models/credit/default-probability.ts';

const terms = (rate) => ({ rate, recovery: 0.4, maturityYears: 5 });

test.each([0.05, 0.0021, 0.0019, 1e-9, 0, -1e-9, -0.005])(
  'equals its integrals, summed by midpoints, at r = %d',
  (rate) => {
    let [a, b] = [0, 0];
    for (let t = 0.00025; t < 5; t += 0.0005) {
      a += Math.exp(-rate * t);
      b += t * Math.exp(-rate * t);
    }
    expect(defaultProbability(0.03, terms(rate))).toBeCloseTo(
      (a * 0.03) / (a * 0.6 + b * 0.03),
      10,
    );
  },
);

test('stays below 1 at any spread', () => {
  expect(defaultProbability(50, { rate: 0.02, recovery: 0.4, maturityYears: 1 })).toBe(0.9999);
});
