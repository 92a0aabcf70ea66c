import { dot } from '../vectors.ts';

/** A point with what is known of the objective there. */
export interface Probe {
  point: number[];
  value: number;
  gradient: number[];
  hessian: Float64Array;
}

/** The BFGS update with Powell's damping, which keeps the estimate positive definite. */
export function updateBfgs(from: Probe, to: Probe): void {
  const size = from.point.length;
  const step = to.point.map((value, i) => value - from.point[i]);
  const expected = step.map((_, i) =>
    step.reduce(
      (sum, move, j) => sum + from.hessian[Math.max(i, j) * size + Math.min(i, j)] * move,
      0,
    ),
  );
  const seen = to.gradient.map((slope, i) => slope - from.gradient[i]);
  const [expectedBend, seenBend] = [dot(step, expected), dot(step, seen)];
  const trust =
    seenBend < 0.2 * expectedBend ? (0.8 * expectedBend) / (expectedBend - seenBend) : 1;
  const change = seen.map((value, i) => trust * value + (1 - trust) * expected[i]);
  const bend = dot(step, change);
  if (!(expectedBend > 0)) return;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const correction =
        (change[i] * change[j]) / bend - (expected[i] * expected[j]) / expectedBend;
      to.hessian[i * size + j] = from.hessian[i * size + j] + correction;
    }
  }
}
