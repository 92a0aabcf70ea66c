import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fitQuantile } from '../../../../models/regression/quantile-regression.ts';
import { sampleOf } from '../../../../models/regression/sample.ts';
import { SlidingLine } from '../../../../models/regression/sliding-line.ts';
import { bestLine, checkLoss } from '../../../support/brute-force.ts';

const level = fc.constantFrom(0.01, 0.05, 0.25, 0.5, 0.9);
const onGrid = (steps) => fc.integer({ min: -steps, max: steps }).map((n) => (0.05 * n) / steps);
/** Coarse grids give repeated and collinear points; (0, 0) is a filled-in holiday. */
const points = fc.constantFrom(2, 5, 100_000).chain((steps) => {
  const point = fc.tuple(onGrid(steps), onGrid(steps));
  const orHoliday = fc.oneof({ arbitrary: point, weight: 4 }, fc.constant([0, 0]));
  return fc.array(orHoliday, { minLength: 3, maxLength: 40, size: 'max' });
});
const lineSample = (pairs) =>
  sampleOf(
    pairs.map(([x]) => [1, x]),
    pairs.map(([, y]) => y),
  );

describe('fitQuantile', () => {
  it('reaches the least loss of all lines through two points, ties or none', () => {
    fc.assert(
      fc.property(points, level, (pairs, tau) => {
        const [xs, ys] = [0, 1].map((axis) => pairs.map((pair) => pair[axis]));
        const fit = fitQuantile(lineSample(pairs), tau);
        if (new Set(xs).size === 1) return fit === undefined;
        const [a, b] = fit.coefficients;
        const residuals = pairs.map(([x, y]) => y - a - b * x);
        expect(checkLoss(residuals, tau)).toBeCloseTo(bestLine(xs, ys, tau).loss, 12);
        return true;
      }),
      { numRuns: 400 },
    );
  });

  it('gives the same bits from any start', () => {
    fc.assert(
      fc.property(points, level, onGrid(50), onGrid(50), (pairs, tau, a, b) => {
        const sample = lineSample(pairs);
        const warm = fitQuantile(sample, tau, [a, 40 * b]);
        expect(warm?.coefficients).toEqual(fitQuantile(sample, tau)?.coefficients);
      }),
      { numRuns: 400 },
    );
  });

  it('finds a plane that every row lies on', () => {
    const rows = Array.from({ length: 60 }, (_, i) => [1, i % 7, (i * i) % 11]);
    const response = rows.map(([, u, v]) => 2 - 0.3 * u + 0.7 * v);
    const { coefficients } = fitQuantile(sampleOf(rows, response), 0.05);
    expect(coefficients).toEqual([2, -0.3, 0.7].map((value) => expect.closeTo(value, 12)));
  });
});

describe('SlidingLine', () => {
  it('equals a fit from scratch, bit for bit, as the window slides and its newest point moves', () => {
    fc.assert(
      fc.property(points, points, level, (stream, moves, tau) => {
        const sliding = new SlidingLine(15, tau);
        const settled = [];
        for (const point of stream) {
          if (settled.length === 15) expect(sliding.shift()).toBe(settled.shift()[0]);
          settled.push(point);
          sliding.push(...point);
          for (const today of [...moves.slice(0, 4), undefined]) {
            const line = sliding.fit(...(today ?? [NaN, 0]));
            const scratch = fitQuantile(lineSample(today ? [...settled, today] : settled), tau);
            expect(line && [line.intercept, line.slope]).toEqual(scratch?.coefficients);
          }
        }
      }),
      { numRuns: 60 },
    );
  });
});
