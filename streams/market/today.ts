import type { FrameEvent, Quote } from '../messages/events.ts';
import { isFirm, type Market } from './market.ts';
import {
  changesOf,
  changeSoFar,
  isListedBefore,
  lastReturn,
  returnSoFar,
  type Series,
} from './series.ts';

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

/** Its change in level, which is the same unless sessions were missed before it. */
export function todaysChange(market: Market, series: Series): number {
  return isClosed(market) ? changesOf(series, series.returns.length - 1)[0] : changeSoFar(series);
}

/**
 * How many sessions the day being read lies after the close that is `closes` before it, those that
 * were missed included. With a series, it counts from its last quote by then.
 */
export function sessionsSince(market: Market, closes: number, series?: Series): number {
  const isCarried = (day: number): boolean =>
    series !== undefined &&
    isListedBefore(series, day) &&
    Number.isNaN(changesOf(series, day, day + 1)[0]);
  let day = Math.max(0, pastDays(market) - closes);
  while (isCarried(day)) day -= 1;
  const gaps = [...market.gaps.slice(day + 1), ...(isClosed(market) ? [] : [market.missed.length])];
  return gaps.reduce((sessions, gap) => sessions + 1 + gap, 0);
}

/** A frame with all that the open day has had, if it has had any quote. */
export function frameSoFar(market: Market): Omit<FrameEvent, 'type' | 'simulated'> | undefined {
  const [{ date, elapsed, missed }, quotes] = [market, liveQuotes(market)];
  return quotes.length > 0 ? { date, elapsed, missed, quotes } : undefined;
}
