import { type Absence, isAbsent } from '../../catalogue/statuses.ts';
import { type FirmState, levelOf, type Market, marketIndex, priceOf } from '../../market/market.ts';
import type { Series } from '../../market/series.ts';
import { oncePerDay, pastDays } from '../day-cache.ts';

/** Returns that all lie closer together than this differ only by rounding. */
const NO_VARIATION = 1e-12;
/** The share of a window's days that must have a return. */
const MINIMUM_SHARE = 0.5;

/** Positions in the market's `dates`: the window's days before today run from `start` up to `end`. */
export function olderDays(market: Market): { start: number; end: number } {
  const end = pastDays(market);
  return { start: end - (market.universe.settings.equity.windowDays - 1), end };
}

/** Whether a series had been quoted before the day at this position, and so has its return. */
export function isListedBefore({ listedDays, returns }: Series, day: number): boolean {
  return day >= 0 && listedDays > returns.length - day;
}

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
