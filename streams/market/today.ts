import type { Quote } from '../messages/events.ts';
import { isFirm, type Market } from './market.ts';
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

/** The open day's quotes, which are in no journal. */
export function liveQuotes({ instruments }: Market): Quote[] {
  return [...instruments.values()].flatMap((instrument) => {
    const { id, price } = instrument;
    const firm = isFirm(instrument) ? instrument : undefined;
    const quotes: Quote[] = [];
    if (price.live !== undefined) {
      const half = (price.live * (firm?.bidAsk.live ?? 0)) / 2;
      const sides = half > 0 ? { bid: price.live - half, ask: price.live + half } : {};
      quotes.push({ instrument: id, time: price.quotedAt, price: price.live, ...sides });
    }
    if (firm?.spread.live !== undefined) {
      quotes.push({ instrument: id, time: firm.spread.quotedAt, spread: firm.spread.live });
    }
    return quotes;
  });
}
