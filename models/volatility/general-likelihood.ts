import type { Objective } from '../optimise/minimise.ts';
import { NormalErrors, StudentErrors } from './error-laws.ts';
import type { GarchSpecification, GarchStart } from './garch.ts';

/** Where each variable lies in (μ, ω, up, down, β, φ₁…φ_p, 1/ν, ξ), less those a model lacks. */
export interface Layout {
  /** Plain GARCH has `up` in this place too. */
  down: number;
  beta: number;
  ar: number;
  tail: number;
  skew: number;
  size: number;
}

const [MEAN, OMEGA, UP] = [0, 1, 2];

export function layoutOf({ model, lags, errors }: GarchSpecification): Layout {
  const down = model === 'gjr' ? 3 : UP;
  const tail = down + 2 + lags;
  const size = tail + { normal: 0, t: 1, 'skewed-t': 2 }[errors];
  return { down, beta: down + 1, ar: down + 2, tail, skew: tail + 1, size };
}

/**
 * Minus the log-likelihood of AR(p)-GJR-GARCH with any of the error laws, given the first p
 * returns. The gradient is exact, and the days' outer products of it stand in for the Hessian.
 */
export function generalLikelihood(
  returns: Float64Array,
  specification: GarchSpecification,
  start: GarchStart,
): Objective {
  const { lags } = specification;
  const at = layoutOf(specification);
  const days = returns.length - lags;
  const errors = new Float64Array(days);
  /** The derivatives of the day's variance h, and of its term of the sum. */
  const [byH, score] = [new Float64Array(at.size), new Float64Array(at.size)];

  /** Fills `errors`, and `byH` for the first day, whose variance it returns. */
  const begin = (point: readonly number[]): number => {
    const carried = start === 'presample' ? (point[UP] + point[at.down]) / 2 + point[at.beta] : 1;
    let meanSquare = 0;
    byH.fill(0);
    for (let day = 0; day < days; day++) {
      let error = returns[day + lags] - point[MEAN];
      for (let i = 0; i < lags; i++) error -= point[at.ar + i] * returns[day + lags - 1 - i];
      errors[day] = error;
      meanSquare += (error * error) / days;
      const pull = (2 * carried * error) / days;
      byH[MEAN] -= pull;
      for (let i = 0; i < lags; i++) byH[at.ar + i] -= pull * returns[day + lags - 1 - i];
    }
    if (start !== 'presample') return meanSquare;
    byH[OMEGA] = 1;
    byH[UP] += meanSquare / 2;
    byH[at.down] += meanSquare / 2;
    byH[at.beta] = meanSquare;
    return point[OMEGA] + carried * meanSquare;
  };

  return (point, gradient, hessian) => {
    const { size, tail } = at;
    const law =
      size > tail ? new StudentErrors(point[tail], point[at.skew] ?? 1) : new NormalErrors();
    const beta = point[at.beta];
    let h = begin(point);
    let sum = 0;
    gradient.fill(0);
    hessian.fill(0);
    for (let day = 0; day < days; day++) {
      const error = errors[day];
      const deviation = Math.sqrt(h);
      const z = error / deviation;
      sum += Math.log(deviation) + law.surprise(z);
      const slope = (0.5 * (1 - z * law.byZ)) / h;
      const pull = law.byZ / deviation;
      for (let i = 0; i < tail; i++) {
        score[i] = slope * byH[i];
        byH[i] *= beta;
      }
      if (size > tail) score[tail] = law.byTail;
      if (size > at.skew) score[at.skew] = law.bySkew;

      const side = error < 0 ? at.down : UP;
      const push = 2 * point[side] * error;
      score[MEAN] -= pull;
      byH[MEAN] -= push;
      for (let i = 0; i < lags; i++) {
        score[at.ar + i] -= pull * returns[day + lags - 1 - i];
        byH[at.ar + i] -= push * returns[day + lags - 1 - i];
      }
      byH[OMEGA] += 1;
      byH[side] += error * error;
      byH[at.beta] += h;
      h = point[OMEGA] + point[side] * error * error + beta * h;

      for (let i = 0; i < size; i++) {
        gradient[i] += score[i];
        for (let j = 0; j <= i; j++) hessian[i * size + j] += score[i] * score[j];
      }
    }
    return sum;
  };
}
