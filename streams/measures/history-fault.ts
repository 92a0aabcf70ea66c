import { isListedBefore, type Series } from '../market/series.ts';
import type { Absence, Outcome } from '../messages/statuses.ts';

/** Returns that all lie closer together than this differ only by rounding. */
export const NO_VARIATION = 1e-12;

/** Why these values, with NaN for a missing one, are too few or too alike to measure. */
export function historyFault(values: readonly number[], fewest: number): Absence | undefined {
  let [count, first, moves] = [0, NaN, false];
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (Number.isNaN(value)) continue;
    if (count++ === 0) first = value;
    moves ||= Math.abs(value - first) > NO_VARIATION;
    if (moves && count >= fewest) return undefined;
  }
  return count < fewest ? 'warming_up' : 'no_variation';
}

/** A series' last `days` simple returns, if it was listed for them all and has half of them. */
export function recentReturns(series: Series, days: number): Outcome<number[]> {
  if (!isListedBefore(series, series.returns.length - days)) return 'warming_up';
  const returns = series.returns.slice(-days);
  return historyFault(returns, days / 2) ?? returns;
}
