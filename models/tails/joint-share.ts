/**
 * Of a portfolio's `count` worst days, the share on which both of its parts fell below its next
 * worst return. Under a common power law that share is the same further out, so it turns the
 * portfolio's chance of a crash into the chance that both crash. A tail fitted to the lesser of the
 * two losses would often come out above the portfolio's, which cannot be.
 */
export function jointShare(
  first: readonly number[],
  second: readonly number[],
  portfolio: readonly number[],
  count: number,
): number {
  // NaN, for a day without a return, sorts last and passes no comparison.
  const threshold = Float64Array.from(portfolio).sort()[count];
  return first.filter((own, day) => Math.max(own, second[day]) < threshold).length / count;
}
