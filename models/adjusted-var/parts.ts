import type { Estimate } from '../statistics/estimate.ts';
import { quantileOfSorted } from '../statistics/quantile.ts';

const TRADING_DAYS = 252;
/** (ask − bid)/mid with a bid of nothing. */
const WIDEST = 2;

/** A holding's loss on each path as a share of its mid, from the paths' log returns. */
export function marketLosses(logReturns: Float64Array): Float64Array {
  return logReturns.map((logReturn) => -Math.expm1(logReturn));
}

/** Half of (ask − bid)/mid at the horizon, from today's and the log changes of width and mid. */
export function liquidityCosts(
  bidAsk: number,
  widthChanges: Float64Array,
  logReturns: Float64Array,
): Float64Array {
  return widthChanges.map(
    (change, path) => Math.min(bidAsk * Math.exp(change - logReturns[path]), WIDEST) / 2,
  );
}

/** (bid/mid)·(1 − exp(−h·days/252)): what the shares would fetch, times the chance of default. */
export function creditCost(intensity: number, bidAsk: number, days: number): number {
  return -(1 - bidAsk / 2) * Math.expm1((-intensity * days) / TRADING_DAYS);
}

/**
 * The quantile of the holdings' weighted sum over the paths. Its standard error is half the
 * distance between the quantiles one binomial deviation to either side.
 */
export function portfolioQuantile(
  holdings: readonly { weight: number; losses: Float64Array }[],
  level: number,
): Estimate {
  const sums = new Float64Array(holdings[0].losses.length);
  for (const { weight, losses } of holdings) {
    for (let path = 0; path < sums.length; path++) sums[path] += weight * losses[path];
  }
  sums.sort();
  const deviation = Math.sqrt((level * (1 - level)) / sums.length);
  const [below, value, above] = [level - deviation, level, Math.min(level + deviation, 1)].map(
    (each) => quantileOfSorted(sums, each),
  );
  return { value, standardError: (above - below) / 2 };
}
