import type { Market } from '../market/market.ts';
import { lastReturn, returnSoFar, type Series } from '../market/series.ts';

/** Whether the day being read has closed, and so is the last of the market's `dates`. */
export function isClosed(market: Market): boolean {
  return market.dates.at(-1) === market.date;
}

/** How many of the market's `dates` lie before the day being read. */
export function pastDays(market: Market): number {
  return market.dates.length - (isClosed(market) ? 1 : 0);
}

/** The simple return of the day being read, so far or at its close; NaN without a quote. */
export function todaysReturn(market: Market, series: Series): number {
  return isClosed(market) ? lastReturn(series) : returnSoFar(series);
}

/**
 * Remembers what `prepare` makes of the closed days: once for a day's frames, and once more at its
 * close. The result stays out of checkpoints, so it must not depend on `previous`, the last result
 * under the same settings, which is only there to save work.
 */
export function oncePerDay<Prepared>(
  prepare: (market: Market, previous?: Prepared) => Prepared,
): (market: Market) => Prepared {
  type Entry = Pick<Market, 'universe' | 'date' | 'closes'> & { prepared: Prepared };
  const entries = new WeakMap<Market, Entry>();
  return (market) => {
    const { universe, date, closes } = market;
    const known = entries.get(market);
    const last = known?.universe === universe ? known : undefined;
    if (last?.closes === closes && last.date === date) return last.prepared;
    const prepared = prepare(market, last?.prepared);
    entries.set(market, { universe, date, closes, prepared });
    return prepared;
  };
}
