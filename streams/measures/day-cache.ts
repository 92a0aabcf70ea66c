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
 * Remembers what `prepare` makes of the days before the one being read, for that day's frames and
 * its close. The result stays out of checkpoints, so it must not depend on `previous`, which is
 * only there to save work: it is the result for the day before, if that was prepared.
 */
export function oncePerDay<Prepared>(
  prepare: (market: Market, previous?: Prepared) => Prepared,
): (market: Market) => Prepared {
  type Entry = Pick<Market, 'universe' | 'date'> & { day: number; prepared: Prepared };
  const entries = new WeakMap<Market, Entry>();
  return (market) => {
    const { universe, date } = market;
    const day = market.closes - (isClosed(market) ? 1 : 0);
    const known = entries.get(market);
    const last = known?.universe === universe ? known : undefined;
    if (last?.day === day && last.date === date) return last.prepared;
    const prepared = prepare(market, last?.day === day - 1 ? last.prepared : undefined);
    entries.set(market, { universe, date, day, prepared });
    return prepared;
  };
}
