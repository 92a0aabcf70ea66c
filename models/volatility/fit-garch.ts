import type { GarchModel, GarchParameters, GarchSpecification, GarchStart } from './garch.ts';
import { layoutOf } from './general-likelihood.ts';
import { searchBare, searchGeneral } from './search.ts';

export interface GarchFit {
  parameters: GarchParameters;
  logLikelihood: number;
  observations: number;
}

/** With fewer non-zero returns than this, the likelihood is all about the flat days. */
const MIN_MOVES = 20;

export const GARCH_FAILURES = {
  no_variation: 'the returns do not vary',
  few_moves: `fewer than ${MIN_MOVES} returns differ from zero`,
  no_convergence: 'the search for the best parameters did not converge',
} as const;

export type GarchFailure = keyof typeof GARCH_FAILURES;

/**
 * Maximum likelihood, with α ≥ 0, α + γ ≥ 0, β ≥ 0 and persistence at most 1. A bare model has a
 * constant mean and normal errors. The search runs on standardised returns, so their unit does
 * not matter. NaN days are skipped.
 */
export function fitGarch(
  logReturns: readonly number[],
  wanted: GarchModel | GarchSpecification,
  start: GarchStart = 'presample',
): GarchFit | GarchFailure {
  const specification: GarchSpecification =
    typeof wanted === 'string' ? { model: wanted, lags: 0, errors: 'normal' } : wanted;
  const { model, lags, errors } = specification;
  const { returns, centre, scale, moves } = standardised(logReturns);
  const observations = returns.length - lags;
  // Steady growth leaves only rounding errors about its mean.
  if (!(scale > 1e-9 * Math.abs(centre))) return 'no_variation';
  if (moves < MIN_MOVES) return 'few_moves';

  const isBare = lags === 0 && errors === 'normal';
  const bare = searchBare(returns, model, start);
  const best = isBare ? bare : searchGeneral(bare, returns, specification, start);
  if (!best) return 'no_convergence';
  const { point } = best;
  const at = layoutOf(specification);
  const [mean, omega, up] = point;
  const ar = point.slice(at.ar, at.tail);
  const constant = isBare ? Math.sqrt(2 * Math.PI) : 1;
  return {
    parameters: {
      mean: centre * ar.reduce((rest, weight) => rest - weight, 1) + scale * mean,
      omega: scale * scale * omega,
      alpha: up,
      gamma: point[at.down] - up,
      beta: point[at.beta],
      ...(lags > 0 && { ar }),
      ...(errors !== 'normal' && { degrees: 1 / point[at.tail] }),
      ...(errors === 'skewed-t' && { skew: point[at.skew] }),
    },
    logLikelihood: -best.value - observations * Math.log(scale * constant),
    observations,
  };
}

/** The returns that are not NaN, moved and scaled to mean 0 and variance 1. */
function standardised(logReturns: readonly number[]): {
  returns: Float64Array;
  centre: number;
  scale: number;
  moves: number;
} {
  const returns = new Float64Array(logReturns.length);
  let [count, moves, sum, squares] = [0, 0, 0, 0];
  for (const value of logReturns) {
    if (Number.isNaN(value)) continue;
    returns[count++] = value;
    sum += value;
    if (value !== 0) moves += 1;
  }
  const centre = sum / count;
  for (let day = 0; day < count; day++) squares += (returns[day] - centre) ** 2;
  const scale = Math.sqrt(squares / count);
  for (let day = 0; day < count; day++) returns[day] = (returns[day] - centre) / scale;
  return { returns: returns.subarray(0, count), centre, scale, moves };
}
