import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { minimise, minimiseFrom } from '../../../../models/optimise/minimise.ts';

function rosenbrock([x, y], gradient) {
  gradient[0] = -2 * (1 - x) - 400 * x * (y - x * x);
  gradient[1] = 200 * (y - x * x);
  return (1 - x) ** 2 + 100 * (y - x * x) ** 2;
}

function rosenbrockWithHessian([x, y], gradient, hessian) {
  hessian.set([2 - 400 * y + 1200 * x * x, 0, -400 * x, 200]);
  return rosenbrock([x, y], gradient);
}

const distanceTo = (target) => (point, gradient) =>
  point.reduce((sum, value, i) => sum + (gradient[i] = value - target[i]) ** 2 / 2, 0);

describe('minimise', () => {
  it.each([
    ['gradients alone', { objective: rosenbrock, start: [-1.2, 1] }],
    ['a Hessian', { objective: rosenbrockWithHessian, start: [-1.2, 1], hasExactHessian: true }],
    [
      'an indefinite one',
      { objective: rosenbrockWithHessian, start: [0, 3], hasExactHessian: true },
    ],
  ])("finds the floor of Rosenbrock's valley, (1, 1), from %s", (_, problem) => {
    const { point, converged } = minimise({ ...problem, tolerance: 1e-16 });
    expect(converged).toBe(true);
    for (const value of point) expect(value).toBeCloseTo(1, 6);
  });

  it('ends exactly on a bound, where y = x²', () => {
    const { point } = minimise({ objective: rosenbrock, start: [0, 0], upper: [0.5, Infinity] });
    expect(point[0]).toBe(0.5);
    expect(point[1]).toBeCloseTo(0.25, 5);
  });

  it('projects onto the simplex as the sorting formula does', () => {
    const coordinate = fc.integer({ min: -200, max: 200 }).map((value) => value / 100);
    fc.assert(
      fc.property(fc.array(coordinate, { minLength: 1, maxLength: 6 }), (target) => {
        let sum = 0;
        const shifts = target.toSorted((a, b) => b - a).map((v, i) => ((sum += v) - 1) / (i + 1));
        const shift = Math.max(0, ...shifts);
        const zeros = target.map(() => 0);
        const { point, converged } = minimise({
          objective: distanceTo(target),
          start: zeros,
          lower: zeros,
          constraints: [{ weights: target.map(() => 1), most: 1 }],
        });
        expect(converged).toBe(true);
        point.forEach((value, i) => expect(value).toBeCloseTo(Math.max(target[i] - shift, 0), 9));
      }),
    );
  });

  it('keeps the lowest of the minima that several starts lead to', () => {
    // The slope (x + 1)·x·(x − 2) has a shallow minimum at −1 and a deep one at 2.
    const objective = ([x], gradient) => (
      (gradient[0] = (x + 1) * x * (x - 2)),
      x ** 4 / 4 - x ** 3 / 3 - x * x
    );
    expect(minimiseFrom([[-1.1], [1.9], [2.1], [-0.9]], { objective }).point[0]).toBeCloseTo(2, 4);
  });

  it('backs away from where the objective is undefined', () => {
    const objective = ([x], gradient) => ((gradient[0] = 10 - 1 / x), 10 * x - Math.log(x));
    expect(minimise({ objective, start: [2] }).point[0]).toBeCloseTo(0.1, 5);
  });

  it.each([
    ['has no value', () => NaN],
    ['has no gradient', (_, gradient) => ((gradient[0] = NaN), 1)],
    ['has no minimum', ([x], gradient) => ((gradient[0] = 1), x)],
  ])('does not claim to converge on a function that %s', (_, objective) => {
    expect(minimise({ objective, start: [0] }).converged).toBe(false);
  });
});
