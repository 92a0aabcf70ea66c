import type { Market } from './market.ts';
import { lastReturn, returnSoFar, type Series } from './series.ts';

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
