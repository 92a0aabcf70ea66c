import { expect, it } from 'vitest';
import { Random } from '../../../../models/random.ts';
import { normalDensity, normalQuantile } from '../../../../models/statistics/normal.ts';
import { coverageTests } from '../../../../models/validation/coverage.ts';
import { dieboldMariano, qlike } from '../../../../models/validation/forecast-loss.ts';
import { shortfallTest } from '../../../../models/validation/shortfall.ts';
import { gjrReturns, normalShocks } from '../../../support/simulated-garch.ts';

const TESTS = ['kupiec', 'independence', 'conditional'];

/** For each test, the share of simulated histories that it rejects at 5%. */
function rejections(histories, rate, breachesOf) {
  const results = Array.from({ length: histories }, (_, seed) =>
    coverageTests(breachesOf(seed), rate),
  );
  const shareOf = (test) => results.filter((result) => result[test].p <= 0.05).length / histories;
  return Object.fromEntries(TESTS.map((test) => [test, shareOf(test)]));
}

/** Breaches of `scale` times the true VaR of normal returns. */
const scaledVar = (days, rate, scale) => (seed) => {
  const limit = scale * normalQuantile(rate);
  return normalShocks(days, seed).map((shock) => shock < limit);
};

it('gives the p-values of a count over all 512 sequences of nine days', () => {
  const sequences = Array.from({ length: 512 }, (_, bits) =>
    Array.from({ length: 9 }, (_, day) => ((bits >> day) & 1) === 1),
  );
  const results = sequences.map((sequence) => coverageTests(sequence, 0.2));
  const counts = sequences.map((sequence) => sequence.filter(Boolean).length);
  for (const seen of [0, 1, 7, 56, 170, 257, 341, 511]) {
    for (const test of TESTS) {
      const rate = test === 'independence' ? counts[seen] / 9 : 0.2;
      const { statistic, p } = results[seen][test];
      const expected = counts
        .filter((_, other) => results[other][test].statistic >= statistic - 1e-9)
        .reduce((sum, count) => sum + rate ** count * (1 - rate) ** (9 - count), 0);
      expect(p, `${test} of ${seen}`).toBeCloseTo(expected, 8);
    }
  }
});

it.each([
  [1_000, 0.01],
  [250, 0.05],
])('rejects a right VaR about one time in twenty, over %d days at %d', (days, rate) => {
  // The standard error is 0.7%. Counts are whole, so an exact test falls a little short of 5%.
  for (const size of Object.values(rejections(1_000, rate, scaledVar(days, rate, 1)))) {
    expect(size).toBeGreaterThan(0.025);
    expect(size).toBeLessThan(0.065);
  }
});

it('rejects a VaR that is a fifth too low', () => {
  const power = rejections(100, 0.01, scaledVar(1_000, 0.01, 0.8));
  expect(power.kupiec).toBeGreaterThan(0.95);
  expect(power.conditional).toBeGreaterThan(0.95);
});

it('rejects breaches that come in runs, though their number is right', () => {
  const power = rejections(100, 0.01, (seed) => {
    const random = new Random(seed, 'runs');
    let isBreach = false;
    return Array.from({ length: 2_000 }, () => {
      return (isBreach = random.uniform() < (isBreach ? 0.3 : 0.007 / 0.99));
    });
  });
  expect(power.independence).toBeGreaterThan(0.9);
  expect(power.kupiec).toBeLessThan(0.25);
});

it('passes the true ES, and rejects one that is 15% too low', () => {
  const limit = -normalQuantile(0.025);
  const shortfall = normalDensity(limit) / 0.025;
  const tails = Array.from({ length: 200 }, (_, seed) =>
    normalShocks(1_500, seed).filter((loss) => loss > limit),
  );
  const rejected = (es) =>
    tails.filter((losses) => shortfallTest(losses, Array(losses.length).fill(es)).p <= 0.05).length;
  expect(rejected(shortfall)).toBeLessThanOrEqual(10);
  expect(rejected(0.85 * shortfall)).toBeGreaterThan(190);
});

it('prefers the true variance to a constant one by QLIKE', () => {
  const shocks = normalShocks(3_000);
  const errors = gjrReturns(shocks, { mean: 0, omega: 4e-6, alpha: 0.03, gamma: 0.12, beta: 0.89 });
  const { mean, p } = dieboldMariano(
    errors.map((error, day) => qlike((error / shocks[day]) ** 2, error) - qlike(2e-4, error)),
  );
  expect(mean).toBeLessThan(0);
  expect(p).toBeLessThan(0.01);
});
