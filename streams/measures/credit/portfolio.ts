import { estimateTally } from '../../../models/credit/estimate.ts';
import type { Portfolio } from '../../../models/credit/portfolio.ts';
import type { Tally } from '../../../models/credit/tally.ts';
import { Random } from '../../../models/random.ts';
import { type FirmState, liabilitiesOf, type Market } from '../../market/market.ts';
import type { Settings } from '../settings.ts';
import { pdOf } from './default-probabilities.ts';
import type { SpreadSource } from './spread-source.ts';

export const CLOSE_EFFORT = { batches: 16, leastPoints: 64, mostPoints: 4096, draws: 96 };

/** The members' default probabilities at their newest spreads. */
export function pdsOf(market: Market, source: SpreadSource, members: readonly number[]): number[] {
  return members.map((position) => Number(pdOf(market, source, market.firms[position])));
}

/** The portfolio of firms that `membershipOf` has admitted, as the market stands. */
export function portfolioOf(
  market: Market,
  source: SpreadSource,
  members: readonly number[],
  loadings: number[][],
): Portfolio {
  const { recovery, eventShare, distressShare } = market.universe.settings.credit;
  const firms = members.map((position) => market.firms[position]);
  return {
    liabilities: firms.map((firm) => Number(liabilitiesOf(firm))),
    recoveries: firms.map((firm) => recoveryOf(firm, recovery)),
    recoveryConcentration: recovery.concentration,
    pds: pdsOf(market, source, members),
    loadings,
    eventShare,
    distressShare,
  };
}

/** A portfolio's tally, to a close's precision and with the last close's random numbers. */
export function tallyOf(market: Market, portfolio: Portfolio, distress: boolean): Tally {
  const { precision } = market.universe.settings.credit;
  return estimateTally(
    portfolio,
    { ...CLOSE_EFFORT, precision, distress },
    randomFor(market, 'tally'),
  );
}

export function randomFor({ universe, dates }: Market, purpose: string): Random {
  return new Random(universe.settings.seed, dates.at(-1) ?? '', 'credit', purpose);
}

function recoveryOf(firm: FirmState, rates: Settings['credit']['recovery']): number {
  const { deposits, technicalProvisions } = firm.balanceSheets.at(-1) ?? {};
  if (deposits === undefined && technicalProvisions === undefined) {
    return firm.sector === 'insurer' ? rates.insurer : rates.other;
  }
  const covered = (deposits ?? 0) + (technicalProvisions ?? 0);
  const share = Math.min(1, covered / Number(liabilitiesOf(firm)));
  return share * rates.protected + (1 - share) * rates.unprotected;
}
