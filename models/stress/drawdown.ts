/** The last level over the highest, along these simple returns. NaN is a day without a quote. */
export function shareOfPeak(returns: readonly number[], start = 1): number {
  return returns.reduce((share, change) => Math.min(1, share * (1 + (change || 0))), start);
}
