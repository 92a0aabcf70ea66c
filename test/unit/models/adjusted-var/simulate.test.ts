import { expect, it } from 'vitest';
import { liquidityCosts, portfolioQuantile } from '../../../../models/adjusted-var/parts.ts';
import { simulateChanges } from '../../../../models/adjusted-var/simulate.ts';
import { vineSampler } from '../../../../models/copulas/vine-sampler.ts';
import { Random } from '../../../../models/random.ts';
import { normalDensity, normalQuantile } from '../../../../models/statistics/normal.ts';
import { skewedStudentQuantile } from '../../../../models/statistics/skewed-student.ts';
import { advanceGarch, nextMean } from '../../../../models/volatility/garch.ts';
import { TRUE_GJR } from '../../../support/simulated-garch.ts';
import { vineOf } from '../../../support/simulated-vine.ts';

it('walks each path as the filter would, with a low rank as a rise where that is distress', () => {
  const parameters = { ...TRUE_GJR, ar: [0.3, -0.2, 0.1], degrees: 5, skew: 1.3 };
  const filter = { parameters, variance: 4e-4, residuals: [], recent: [0.01, -0.02, 0.03] };
  const sampler = vineSampler(vineOf([0], []));
  const [changes] = simulateChanges(
    [{ filter, sign: -1 }],
    sampler,
    { days: 7, paths: 3 },
    new Random(1),
  );
  const [random, errorAt] = [new Random(1), skewedStudentQuantile(5, 1.3)];
  for (const change of changes) {
    const copy = structuredClone(filter);
    let sum = 0;
    for (let day = 0; day < 7; day++) {
      const move = nextMean(copy) + Math.sqrt(copy.variance) * errorAt(1 - random.uniform());
      advanceGarch(copy, move);
      sum += move;
    }
    expect(change).toBeCloseTo(sum, 12);
  }
});

it('gives the quantile of a sum of normals, and its standard error, as theory has them', () => {
  const [paths, random] = [40_000, new Random(1)];
  const normals = () => Float64Array.from({ length: paths }, () => random.normal());
  const holdings = [0.6, 0.8].map((weight) => ({ weight, losses: normals() }));
  const { value, standardError } = portfolioQuantile(holdings, 0.95);
  const exact = normalQuantile(0.95);
  const error = Math.sqrt((0.95 * 0.05) / paths) / normalDensity(exact);
  expect(Math.abs(value - exact)).toBeLessThan(3 * error);
  expect(Math.abs(standardError / error - 1)).toBeLessThan(0.3);
});

it('takes half the width over the mid at the horizon, and never more than the whole mid', () => {
  const costs = liquidityCosts(
    0.01,
    Float64Array.of(Math.log(3), 50),
    Float64Array.of(-Math.LN2, 0),
  );
  expect([...costs]).toEqual([expect.closeTo(0.03, 12), 1]);
});
