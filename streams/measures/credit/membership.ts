import { type FirmState, liabilitiesOf, type Market } from '../../market/market.ts';
import type { Series } from '../../market/series.ts';
import { type Absence, isAbsent } from '../../messages/statuses.ts';
import { pdOf } from './default-probabilities.ts';
import { WEEK_DAYS, weeklyCreditChanges } from './loadings.ts';
import type { SpreadSource } from './spread-source.ts';

/** Which firms have all that the portfolio needs of them. */
export interface Membership {
  /** Positions in the market's `firms`, in the portfolio's order. */
  members: number[];
  /** For each of the market's firms, its place in the portfolio, or why it has none. */
  places: (number | Absence)[];
}

export function membershipOf(market: Market, source: SpreadSource): Membership {
  const members: number[] = [];
  const places = market.firms.map(
    (firm, position) => reasonToOmit(market, source, firm) ?? members.push(position) - 1,
  );
  return { members, places };
}

export function reasonToOmit(
  market: Market,
  source: SpreadSource,
  firm: FirmState,
): Absence | undefined {
  const pd = pdOf(market, source, firm);
  if (isAbsent(pd)) return pd;
  const liabilities = liabilitiesOf(firm);
  if (isAbsent(liabilities)) return liabilities;
  if (liabilities <= 0) return 'not_computable';
  const { correlationDays, correlationWeeks } = market.universe.settings.credit;
  if (source.correlatesByCds(market, firm)) {
    const changes = weeklyCreditChanges(market, firm);
    return flawIn(firm.spread, WEEK_DAYS * correlationWeeks, [...changes]);
  }
  return flawIn(firm.price, correlationDays, firm.price.returns.slice(-correlationDays));
}

/** Why a series' changes over its last `days` give no correlations. */
function flawIn(series: Series, days: number, changes: readonly number[]): Absence | undefined {
  if (series.listedDays <= days) return 'warming_up';
  const known = changes.filter((value) => !Number.isNaN(value));
  if (known.length < changes.length / 2) return series.missedCloses > 0 ? 'stale' : 'warming_up';
  return known.some((value) => value !== known[0]) ? undefined : 'no_variation';
}
