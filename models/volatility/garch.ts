/** GJR-GARCH(1,1) in the returns' own unit. Plain GARCH has γ = 0. */
export interface GarchParameters {
  mean: number;
  omega: number;
  alpha: number;
  gamma: number;
  beta: number;
  /** φ₁…φ_p, if a day's expected return is mean + Σφ_i·(the return i days before). */
  ar?: number[];
  /** ν of t errors, and ξ of skewed t errors. */
  degrees?: number;
  skew?: number;
}

export type GarchModel = 'gjr' | 'garch';

export const ERROR_LAWS = ['normal', 't', 'skewed-t'] as const;
export const MOST_LAGS = 10;

export interface GarchSpecification {
  model: GarchModel;
  /** p of the AR(p) mean. */
  lags: number;
  errors: (typeof ERROR_LAWS)[number];
}

/** A model run up to some day. */
export interface GarchFilter {
  parameters: GarchParameters;
  /** σ² of the day to come. */
  variance: number;
  /** e/σ of each day so far, oldest first; NaN on a day without a return, and on the first p. */
  residuals: number[];
  /** The last p returns, newest first, if the mean is AR(p). */
  recent?: number[];
}

/** An exponentially weighted moving average of squared returns, as a GARCH model. */
export function ewmaParameters(decay: number): GarchParameters {
  return { mean: 0, omega: 0, alpha: 1 - decay, gamma: 0, beta: decay };
}

export function persistenceOf({ alpha, gamma, beta }: GarchParameters): number {
  return alpha + gamma / 2 + beta;
}

/** The expected return of the day to come, or of the one after it if its return is given. */
export function nextMean({ parameters, recent }: GarchFilter, logReturn = NaN): number {
  const { mean, ar } = parameters;
  if (!ar || !recent) return mean;
  const lagged = Number.isNaN(logReturn) ? recent : [logReturn, ...recent];
  return ar.reduce((sum, weight, lag) => sum + weight * lagged[lag], mean);
}

/**
 * σ²' = ω + (α + γ·1[e<0])·e² + (α + γ/2)·(1−u)·σ² + β·σ², with a share u of the day gone.
 * The third term stands for the move still to come, and vanishes at the close.
 */
export function nextVariance(filter: GarchFilter, logReturn: number, elapsed: number): number {
  const { parameters, variance } = filter;
  const { omega, alpha, gamma, beta } = parameters;
  const error = logReturn - nextMean(filter);
  if (Number.isNaN(error)) return variance;
  const news = (error < 0 ? alpha + gamma : alpha) * error * error;
  return omega + news + ((alpha + gamma / 2) * (1 - elapsed) + beta) * variance;
}

export function standardise(filter: GarchFilter, logReturn: number): number {
  return (logReturn - nextMean(filter)) / Math.sqrt(filter.variance);
}

/** Commits one day. A day without a return (NaN) leaves the variance as it is. */
export function advanceGarch(filter: GarchFilter, logReturn: number): void {
  filter.residuals.push(standardise(filter, logReturn));
  filter.variance = nextVariance(filter, logReturn, 1);
  remember(filter, logReturn);
}

function remember({ recent }: GarchFilter, logReturn: number): void {
  if (!recent || Number.isNaN(logReturn)) return;
  recent.unshift(logReturn);
  recent.pop();
}

/**
 * What the returns' mean squared error stands for: the variance and squared error of the day
 * before the first, as in the DEM/GBP benchmark, or the first day's variance, as in R's rugarch.
 */
export type GarchStart = 'presample' | 'first-day';

export function filterGarch(
  parameters: GarchParameters,
  logReturns: readonly number[],
  start: GarchStart = 'presample',
): GarchFilter {
  const blank = (): GarchFilter => ({
    parameters,
    variance: NaN,
    residuals: [],
    ...(parameters.ar && { recent: parameters.ar.map(() => NaN) }),
  });
  const [means, filter] = [blank(), blank()];
  let [squares, count] = [0, 0];
  for (const logReturn of logReturns) {
    const error = logReturn - nextMean(means);
    remember(means, logReturn);
    if (Number.isNaN(error)) continue;
    squares += error ** 2;
    count += 1;
  }
  const meanSquare = squares / count;
  filter.variance =
    start === 'presample' ? parameters.omega + persistenceOf(parameters) * meanSquare : meanSquare;
  for (const logReturn of logReturns) advanceGarch(filter, logReturn);
  return filter;
}
