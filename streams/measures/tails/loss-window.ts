import { type Instrument, type Market, priceOf } from '../../market/market.ts';
import { lastReturn } from '../../market/series.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import { historyFault, recentReturns } from '../history-fault.ts';

/** With all days so far as the window, a firm enters once it has this many returns. */
const FEWEST_DAYS = 250;

/** Every simple return so far, by instrument. Empty unless the window is `all`. */
export type LongHistory = Map<string, number[]>;

export function extendHistory(history: LongHistory, market: Market): void {
  if (market.universe.settings.tails.windowDays !== 'all') {
    history.clear();
    return;
  }
  for (const { id, price } of market.instruments.values()) history.get(id)?.push(lastReturn(price));
  const [longest = []] = history.values();
  for (const { id, price } of market.instruments.values()) {
    if (history.has(id)) continue;
    const earlier = new Array<number>(Math.max(0, longest.length - price.returns.length));
    history.set(id, earlier.fill(NaN).concat(price.returns));
  }
}

/** An instrument's simple returns on the window's days; NaN where it has none. */
export function windowReturns(
  history: LongHistory,
  market: Market,
  { id, price }: Instrument,
): Outcome<number[]> {
  const { windowDays } = market.universe.settings.tails;
  if (windowDays !== 'all') return recentReturns(price, windowDays);
  const returns = history.get(id) ?? [];
  return historyFault(returns, FEWEST_DAYS) ?? returns;
}

/** For each of the market's `firms`. */
export function firmReturns(history: LongHistory, market: Market): Outcome<number[]>[] {
  return market.firms.map((firm) => {
    const price = priceOf(market, firm);
    return isAbsent(price) ? price : windowReturns(history, market, firm);
  });
}

export function logLoss(simpleReturn: number): number {
  return -Math.log1p(simpleReturn);
}
