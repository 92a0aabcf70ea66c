import { Random } from '../../models/random.ts';
import { addDays, weekday } from '../../streams/dates.ts';

export function weekdaysFrom(first, count) {
  const dates = [];
  for (let date = first; dates.length < count; date = addDays(date, 1)) {
    if (weekday(date) <= 5) dates.push(date);
  }
  return dates;
}

/**
 * Simulated closes of MKT and of firms that follow it, with fat tails. Every 25th day repeats
 * the one before, as a filled-in holiday does. Each day is `{ date, prices }`.
 */
export function simulatedDays(firms, count, { seed = 1, first = '2001-01-01' } = {}) {
  const random = new Random(seed, 'simulated market');
  const shock = () => (0.008 * random.normal()) / Math.sqrt(0.1 + random.uniform());
  let prices = Object.fromEntries(['MKT', ...firms].map((id, i) => [id, 100 + 10 * i]));
  return weekdaysFrom(first, count).map((date, day) => {
    const common = shock();
    const moved = ([id, price]) => [id, price * Math.exp(common + (id === 'MKT' ? 0 : shock()))];
    if (day % 25 !== 0) prices = Object.fromEntries(Object.entries(prices).map(moved));
    return { date, prices: { ...prices } };
  });
}

/** Quotes for the prices that are defined, each times `factor`. */
export function quotesOf(prices, factor = 1) {
  return Object.entries(prices)
    .filter(([, price]) => price !== undefined)
    .map(([instrument, price]) => ({ instrument, price: price * factor }));
}

/** Closes each day, all but the last as warm-up, and returns the last day's readings. */
export function closeAll(fold, days) {
  const close = ({ date, prices, facts }, day) =>
    fold.close(date, quotesOf(prices), facts, day < days.length - 1);
  return days.map(close).at(-1);
}

/** Simple returns, by plain recomputation: NaN without a quote, and the next return spans the gap. */
export function returnsOf(days, id) {
  let last = NaN;
  return days.map(({ prices }) => {
    const value = (prices[id] ?? NaN) / last - 1;
    last = prices[id] ?? last;
    return value;
  });
}
