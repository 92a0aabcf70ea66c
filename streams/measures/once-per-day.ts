import type { Market } from '../market/market.ts';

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
