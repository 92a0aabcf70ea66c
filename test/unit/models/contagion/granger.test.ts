import { describe, expect, it } from 'vitest';
import { grangerTest, holmAdjusted } from '../../../../models/contagion/granger.ts';
import { Random } from '../../../../models/random.ts';
import { chiSquareTail } from '../../../../models/statistics/chi-square.ts';
import { ljungBox } from '../../../../models/statistics/ljung-box.ts';

const WEEKS = 260;

function shocks(random, garch) {
  let variance = 1;
  return Array.from({ length: WEEKS }, () => {
    const shock = Math.sqrt(variance) * random.normal();
    if (garch) variance = 0.05 + 0.2 * shock ** 2 + 0.75 * variance;
    return shock;
  });
}

function walk(steps) {
  let level = 0;
  return steps.map((step) => (level += step));
}

/** The share of p-values under 5%, among the trials that gave one; and the share that did. */
function rejections(trials, trial) {
  const tests = Array.from({ length: trials }, (_, seed) => trial(new Random('granger', seed)));
  const pValues = tests.flatMap((test) => test.pValue ?? []);
  const rate = pValues.filter((p) => p < 0.05).length / pValues.length;
  return { rate, answered: pValues.length / trials };
}

describe('the Granger test', () => {
  it.each([false, true])('rejects a true null about once in twenty (GARCH errors: %s)', (garch) => {
    const { rate, answered } = rejections(300, (random) =>
      grangerTest(walk(shocks(random, garch)), walk(shocks(random, garch))),
    );
    // Three binomial deviations either side.
    expect(Math.abs(rate - 0.05)).toBeLessThan(3 * Math.sqrt((0.05 * 0.95) / 300));
    expect(answered).toBeGreaterThan(0.95);
  });

  it('finds a planted link, in its direction only', () => {
    const planted = (random) => {
      const [cause, own] = [shocks(random, true), shocks(random, true)];
      return [walk(cause), walk(own.map((shock, week) => shock + 0.35 * (cause[week - 1] ?? 0)))];
    };
    expect(rejections(50, (random) => grangerTest(...planted(random))).rate).toBeGreaterThan(0.9);
    const backwards = rejections(50, (random) => grangerTest(...planted(random).reverse()));
    expect(backwards.rate).toBeLessThan(0.15);
  });

  it('drops a link that a control explains', () => {
    const trial = (isControlled) => (random) => {
      const common = shocks(random, false);
      const follower = (lag) =>
        shocks(random, false).map((own, week) => own + (common[week - lag] ?? 0));
      return grangerTest(follower(0), follower(1), isControlled ? [common] : []);
    };
    expect(rejections(40, trial(false)).rate).toBeGreaterThan(0.9);
    expect(rejections(40, trial(true)).rate).toBeLessThan(0.16);
  });

  it('gives a reason for a constant series', () => {
    expect(grangerTest(new Array(WEEKS).fill(1), shocks(new Random(1), false))).toBe('collinear');
  });
});

// Expected values from SciPy's chi2.sf, and statsmodels' acorr_ljungbox and multipletests.
it('agrees with its peers on χ² tails, Ljung-Box and Holm', () => {
  expect(chiSquareTail(3.84, 1) / 0.05004352124870519).toBeCloseTo(1, 10);
  expect(chiSquareTail(7, 2) / 0.0301973834223185).toBeCloseTo(1, 10);
  expect(chiSquareTail(40, 7) / 1.258790387371308e-6).toBeCloseTo(1, 10);
  expect(chiSquareTail(12, 20) / 0.9160759830051242).toBeCloseTo(1, 10);
  const values = Array.from({ length: 40 }, (_, i) => (i * i * 7) % 11);
  expect(ljungBox(values, 3)).toBeCloseTo(0.1307734445449484, 10);
  expect(holmAdjusted([0.25, 0.03125, 0.1875, 0.75])).toEqual([0.5625, 0.125, 0.5625, 0.75]);
});
