/** The normal quantile behind a 90% band. */
export const BAND_WIDTH = 1.645;

/**
 * Hill's estimate of α in P(loss > x) ∝ x^−α, from the m largest losses and the next one:
 * 1/mean(ln(X₍ⱼ₎/X₍ₘ₊₁₎)). `largest` is in descending order. A smaller α is a fatter tail.
 */
export function tailIndex(largest: readonly number[], m: number): number {
  let sum = 0;
  for (let rank = 0; rank < m; rank++) sum += Math.log(largest[rank] / largest[m]);
  return m / sum;
}

export interface TailEstimate {
  tailIndex: number;
  /** Of a loss above the crash size, per day; with its 90% band. */
  probability: number;
  low: number;
  high: number;
}

/** Follows the power law out from X₍ₘ₊₁₎, which m of `days` losses exceed: (m/n)·(X₍ₘ₊₁₎/x)^α. */
export function estimateTail(
  largest: readonly number[],
  m: number,
  days: number,
  crashLoss: number,
): TailEstimate {
  const alpha = tailIndex(largest, m);
  const logReach = alpha * Math.log(largest[m] / crashLoss);
  const logError = Math.sqrt((1 + logReach ** 2) / m);
  const shifted = (errors: number): number =>
    Math.min(1, (m / days) * Math.exp(logReach + errors * logError));
  return {
    tailIndex: alpha,
    probability: shifted(0),
    low: shifted(-BAND_WIDTH),
    high: shifted(BAND_WIDTH),
  };
}
