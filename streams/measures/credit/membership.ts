import { type Absence, isAbsent } from '../../catalogue/statuses.ts';
import { type FirmState, liabilitiesOf, type Market, spreadOf } from '../../market/market.ts';
import { pdAt } from './default-probabilities.ts';

/** Which firms have all that the portfolio needs of them. */
export interface Membership {
  /** Positions in the market's `firms`, in the portfolio's order. */
  members: number[];
  /** For each of the market's firms, its place in the portfolio, or why it has none. */
  places: (number | Absence)[];
}

export function membershipOf(market: Market): Membership {
  const members: number[] = [];
  const places = market.firms.map(
    (firm, position) => reasonToOmit(market, firm) ?? members.push(position) - 1,
  );
  return { members, places };
}

export function reasonToOmit(market: Market, firm: FirmState): Absence | undefined {
  const pd = pdAt(market, spreadOf(market, firm));
  if (isAbsent(pd)) return pd;
  const liabilities = liabilitiesOf(firm);
  if (isAbsent(liabilities)) return liabilities;
  if (liabilities <= 0) return 'not_computable';
  const days = market.universe.settings.credit.correlationDays;
  if (firm.price.close === undefined) return 'no_quote';
  if (firm.price.listedDays <= days) return 'warming_up';
  const returns = firm.price.returns.slice(-days).filter((value) => !Number.isNaN(value));
  if (returns.length < days / 2) return firm.price.missedCloses > 0 ? 'stale' : 'warming_up';
  return returns.some((value) => value !== returns[0]) ? undefined : 'no_variation';
}
