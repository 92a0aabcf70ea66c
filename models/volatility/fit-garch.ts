import { minimise, type Minimum, type Problem } from '../optimise/minimise.ts';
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
  { alpha: 0.01, beta: 0.985 },
  { alpha: 0.15, beta: 0.75 },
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
  const returns = logReturns.filter((value) => !Number.isNaN(value));
  const observations = returns.length;
  const centre = returns.reduce((sum, value) => sum + value, 0) / observations;
  const squares = returns.reduce((sum, value) => sum + (value - centre) ** 2, 0);
  const scale = Math.sqrt(squares / observations);
  // Steady growth leaves only rounding errors about its mean.
  if (!(scale > 1e-9 * Math.abs(centre))) return 'no_variation';
  if (returns.filter((value) => value !== 0).length < MIN_MOVES) return 'few_moves';

  const standardised = new Float64Array(returns.map((value) => (value - centre) / scale));
  const best = bestOf(problemsFor(standardised, model, start));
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

function problemsFor(returns: Float64Array, model: GarchModel, start: GarchStart): Problem[] {
  const objective = (model === 'gjr' ? gjrLikelihood : garchLikelihood)(returns, start);
  const newsShares = model === 'gjr' ? [0.5, 0.5] : [1];
  return STARTS.map(({ alpha, beta }) => ({
    objective,
    hasExactHessian: true,
    steepNearZero: [1],
    start: [0, 1 - alpha - beta, ...newsShares.map(() => alpha), beta],
    lower: [-Infinity, MIN_OMEGA, ...newsShares.map(() => 0), 0],
    constraints: [{ weights: [0, 0, ...newsShares, 1], most: 1 }],
  }));
}

function bestOf(problems: readonly Problem[]): Minimum | undefined {
  return problems
    .map(minimise)
    .filter(({ converged }) => converged)
    .sort((a, b) => a.value - b.value)
    .at(0);
}
