/** GJR-GARCH(1,1) with a constant mean, in the returns' own unit. Plain GARCH has γ = 0. */
export interface GarchParameters {
  mean: number;
  omega: number;
  alpha: number;
  gamma: number;
  beta: number;
}

export type GarchModel = 'gjr' | 'garch';

/** A model run up to some day. */
export interface GarchFilter {
  parameters: GarchParameters;
  /** σ² of the day to come. */
  variance: number;
  /** e/σ of each day so far, oldest first; NaN on a day without a return. */
  residuals: number[];
}

/** An exponentially weighted moving average of squared returns, as a GARCH model. */
export function ewmaParameters(decay: number): GarchParameters {
  return { mean: 0, omega: 0, alpha: 1 - decay, gamma: 0, beta: decay };
}

export function persistenceOf({ alpha, gamma, beta }: GarchParameters): number {
  return alpha + gamma / 2 + beta;
}

/**
 * σ²' = ω + (α + γ·1[e<0])·e² + (α + γ/2)·(1−u)·σ² + β·σ², with a share u of the day gone.
 * The third term stands for the move still to come, and vanishes at the close.
 */
export function nextVariance(filter: GarchFilter, logReturn: number, elapsed: number): number {
  const { parameters, variance } = filter;
  if (Number.isNaN(logReturn)) return variance;
  const { mean, omega, alpha, gamma, beta } = parameters;
  const error = logReturn - mean;
  const news = (error < 0 ? alpha + gamma : alpha) * error * error;
  return omega + news + ((alpha + gamma / 2) * (1 - elapsed) + beta) * variance;
}

export function standardise({ parameters, variance }: GarchFilter, logReturn: number): number {
  return (logReturn - parameters.mean) / Math.sqrt(variance);
}

/** Commits one day. A day without a return (NaN) leaves the variance as it is. */
export function advanceGarch(filter: GarchFilter, logReturn: number): void {
  filter.residuals.push(standardise(filter, logReturn));
  filter.variance = nextVariance(filter, logReturn, 1);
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
  let [squares, count] = [0, 0];
  for (const logReturn of logReturns) {
    if (Number.isNaN(logReturn)) continue;
    squares += (logReturn - parameters.mean) ** 2;
    count += 1;
  }
  const meanSquare = squares / count;
  const variance =
    start === 'presample' ? parameters.omega + persistenceOf(parameters) * meanSquare : meanSquare;
  const filter: GarchFilter = { parameters, variance, residuals: [] };
  for (const logReturn of logReturns) advanceGarch(filter, logReturn);
  return filter;
}
