import { compoundReturn } from '../../../models/equity/compound.ts';
import { countBelow } from '../../../models/statistics/ranks.ts';
import type { Market } from '../../market/market.ts';
import { changesOf, isListedBefore, type Series } from '../../market/series.ts';
import { COMPONENT_CARRY_DAYS } from './equity-index.ts';
import type { IndexWeight } from './settings.ts';

const YEAR_DAYS = 260;

/** Every overlapping annual return so far, of a basket that was bought a year before. */
export interface AnnualReturns {
  basket: readonly IndexWeight[];
  /** One for each day, the last for the last close; NaN where a member had no price. */
  byDay: number[];
  sorted: number[];
}

export function noReturns(basket: readonly IndexWeight[] = []): AnnualReturns {
  return { basket, byDay: [], sorted: [] };
}

/** Adds the day that has closed. Another basket starts again, from the days that the market keeps. */
export function withNewestReturn(
  known: AnnualReturns,
  market: Market,
  basket: readonly IndexWeight[],
): AnnualReturns {
  const isSame = JSON.stringify(basket) === JSON.stringify(known.basket);
  const record = isSame ? known : noReturns(basket);
  if (basket.length === 0) return record;
  const days = market.dates.length;
  for (let end = isSame ? days : 1; end <= days; end++) {
    const value = basketReturn(market, basket, end);
    record.byDay.push(value);
    if (!Number.isNaN(value)) record.sorted.splice(countBelow(record.sorted, value), 0, value);
  }
  return record;
}

function basketReturn(market: Market, basket: readonly IndexWeight[], end: number): number {
  let [sum, weights] = [0, 0];
  for (const { instrument, weight } of basket) {
    const price = market.instruments.get(instrument)?.price;
    if (!price || !hasLevel(price, end - YEAR_DAYS) || !hasLevel(price, end)) return NaN;
    sum += weight * compoundReturn(changesOf(price, end - YEAR_DAYS, end), 0, YEAR_DAYS);
    weights += weight;
  }
  return sum / weights;
}

/** Whether a level, quoted or carried, stood at the close before the day at this position. */
function hasLevel(price: Series, day: number): boolean {
  if (!isListedBefore(price, day)) return false;
  const earliest = day - 1 - COMPONENT_CARRY_DAYS;
  if (!isListedBefore(price, earliest)) return true;
  return changesOf(price, earliest, day).some((value) => !Number.isNaN(value));
}
