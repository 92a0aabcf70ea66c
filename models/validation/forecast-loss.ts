import { meanOf } from '../statistics/moments.ts';
import { normalCdf } from '../statistics/normal.ts';

/** QLIKE, ln σ² + r²/σ². Lower is better, and the true variance has the lowest mean. */
export function qlike(variance: number, logReturn: number): number {
  return Math.log(variance) + (logReturn * logReturn) / variance;
}

/** The quantile score of a VaR. Lower is better, and the true quantile has the lowest mean. */
export function quantileScore(valueAtRisk: number, loss: number, confidence: number): number {
  return (loss - valueAtRisk) * (loss > valueAtRisk ? confidence : confidence - 1);
}

export interface MeanDifference {
  mean: number;
  standardError: number;
  /** Two-sided. NaN if the differences do not vary. */
  p: number;
}

/**
 * Diebold and Mariano's test that a series of differences has mean zero. Its variance is Newey and
 * West's, over ⌊4·(n/100)^(2/9)⌋ lags.
 */
export function dieboldMariano(differences: readonly number[]): MeanDifference {
  const [count, mean] = [differences.length, meanOf(differences)];
  const lags = Math.floor(4 * (count / 100) ** (2 / 9));
  let variance = 0;
  for (let lag = 0; lag <= lags; lag++) {
    const weight = lag === 0 ? 1 : 2 * (1 - lag / (lags + 1));
    for (let at = lag; at < count; at++) {
      variance += weight * (differences[at] - mean) * (differences[at - lag] - mean);
    }
  }
  const standardError = Math.sqrt(variance) / count;
  const p = standardError > 0 ? 2 * normalCdf(-Math.abs(mean) / standardError) : NaN;
  return { mean, standardError, p };
}
