import { expect, test } from 'vitest';
import { creditGradesSpread } from '../../../../models/credit/credit-grades.ts';

// The survival probability as Finger writes it, evaluated with Python's math.erfc.
test.each([
  [100, 1000, 0.3, 0.00776906643369],
  [5, 1000, 1.5, 0.0194765345997],
  [500, 1000, 0.4, 0.00307732491045],
])('capitalisation %d, liabilities %d and volatility %d give %d', (equity, debt, sigma, spread) => {
  expect(creditGradesSpread(equity, debt, sigma) / spread).toBeCloseTo(1, 9);
});

test('the spread is finite for a worthless, a wild and a nearly debtless firm', () => {
  for (const [equity, sigma] of [
    [0, 0.3],
    [1000, 100],
    [1e12, 0.1],
  ]) {
    const spread = creditGradesSpread(equity, 1000, sigma);
    expect(spread).toBeGreaterThanOrEqual(0);
    expect(spread).toBeLessThan(0.12);
  }
});
