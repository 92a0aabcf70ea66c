import { type FirmState, levelOf, type Market, marketIndex, priceOf } from '../../market/market.ts';
import { isListedBefore } from '../../market/series.ts';
import { pastDays } from '../../market/today.ts';
import { type Absence, isAbsent } from '../../messages/statuses.ts';
import { NO_VARIATION } from '../history-fault.ts';
import { oncePerDay } from '../once-per-day.ts';

/** The share of a window's days that must have a return. */
const MINIMUM_SHARE = 0.5;

/** Positions in the market's `dates`: the window's days before today run from `start` up to `end`. */
export function olderDays(market: Market): { start: number; end: number } {
  const end = pastDays(market);
  return { start: end - (market.universe.settings.equity.windowDays - 1), end };
}

/** Why a firm cannot be set against the market now, if it cannot. */
export function windowFault(market: Market, position: number): Absence | undefined {
  const price = priceOf(market, market.firms[position]);
  if (isAbsent(price)) return price;
  const index = marketIndex(market);
  const level = index ? levelOf(market, index.price) : 'no_quote';
  return isAbsent(level) ? level : pairFaults(market)[position];
}

const pairFaults = oncePerDay((market) => market.firms.map((firm) => pairFault(market, firm)));

function pairFault(market: Market, { price }: FirmState): Absence | undefined {
  const { start, end } = olderDays(market);
  const index = marketIndex(market)?.price;
  if (!index || !isListedBefore(index, start) || !isListedBefore(price, start)) return 'warming_up';
  const fewest = MINIMUM_SHARE * (end - start);
  let [pairs, first, firmMoves, marketMoves] = [0, -1, false, false];
  for (let day = start; day < end; day++) {
    if (Number.isNaN(price.returns[day] + index.returns[day])) continue;
    if (first < 0) first = day;
    firmMoves ||= Math.abs(price.returns[day] - price.returns[first]) > NO_VARIATION;
    marketMoves ||= Math.abs(index.returns[day] - index.returns[first]) > NO_VARIATION;
    pairs += 1;
    if (pairs >= fewest && firmMoves && marketMoves) return undefined;
  }
  return pairs < fewest ? 'warming_up' : 'no_variation';
}
