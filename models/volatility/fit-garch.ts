import { minimiseFrom, type Minimum } from '../optimise/minimise.ts';
import type { GarchModel, GarchParameters, GarchStart } from './garch.ts';
import { garchLikelihood, gjrLikelihood, TIED_VARIABLES } from './normal-likelihood.ts';

export interface GarchFit {
  parameters: GarchParameters;
  logLikelihood: number;
  observations: number;
}

/** With fewer non-zero returns than this, the likelihood is all about the flat days. */
export const MIN_MOVES = 20;

export const GARCH_FAILURES = {
  no_variation: 'the returns do not vary',
  few_moves: `fewer than ${MIN_MOVES} returns differ from zero`,
  no_convergence: 'the search for the best parameters did not converge',
} as const;

export type GarchFailure = keyof typeof GARCH_FAILURES;

/** As a share of the returns' variance. It keeps σ² positive through a run of flat days. */
const MIN_OMEGA = 1e-8;

/** The likelihood often has a peak with long memory and another with short, so try each kind. */
const STARTS = [
  { alpha: 0.15, beta: 0.75 },
  { alpha: 0.01, beta: 0.985 },
  { alpha: 0.6, beta: 0.1 },
];

/**
 * Gaussian quasi-maximum likelihood, with α ≥ 0, α + γ ≥ 0, β ≥ 0 and persistence at most 1.
 * The search runs on standardised returns, so their unit does not matter. NaN days are skipped.
 */
export function fitGarch(
  logReturns: readonly number[],
  model: GarchModel,
  start: GarchStart = 'presample',
): GarchFit | GarchFailure {
  const { returns, centre, scale, moves } = standardised(logReturns);
  const observations = returns.length;
  // Steady growth leaves only rounding errors about its mean.
  if (!(scale > 1e-9 * Math.abs(centre))) return 'no_variation';
  if (moves < MIN_MOVES) return 'few_moves';

  const best = search(returns, model, start);
  if (!best) return 'no_convergence';
  const [mean, omega, up, down, beta] =
    model === 'gjr' ? best.point : TIED_VARIABLES.map((i) => best.point[i]);
  return {
    parameters: {
      mean: centre + scale * mean,
      omega: scale * scale * omega,
      alpha: up,
      gamma: down - up,
      beta,
    },
    logLikelihood: -best.value - observations * Math.log(scale * Math.sqrt(2 * Math.PI)),
    observations,
  };
}

function search(returns: Float64Array, model: GarchModel, start: GarchStart): Minimum | undefined {
  const newsShares = model === 'gjr' ? [0.5, 0.5] : [1];
  return minimiseFrom(
    STARTS.map(({ alpha, beta }) => [0, 1 - alpha - beta, ...newsShares.map(() => alpha), beta]),
    {
      objective: (model === 'gjr' ? gjrLikelihood : garchLikelihood)(returns, start),
      hasExactHessian: true,
      steepNearZero: [1],
      lower: [-Infinity, MIN_OMEGA, ...newsShares.map(() => 0), 0],
      constraints: [{ weights: [0, 0, ...newsShares, 1], most: 1 }],
    },
  );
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
