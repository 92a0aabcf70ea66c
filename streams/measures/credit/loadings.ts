import { factorLoadings } from '../../../models/credit/factor-loadings.ts';
import { normalQuantile } from '../../../models/statistics/normal.ts';
import { pairwiseCorrelations } from '../../../models/statistics/pairwise-correlations.ts';
import type { FirmState, Market } from '../../market/market.ts';
import { closingLevels, type Series } from '../../market/series.ts';
import { pdAt } from './default-probabilities.ts';
import type { SpreadSource } from './spread-source.ts';

export const WEEK_DAYS = 5;

/** The firms' DCC matrix at the last close, by rows; NaN for a firm that is not in it. */
export type FirmCorrelations = Float64Array;

/** Changes in Φ⁻¹(pd) over five closes at a time, up to the last; NaN where there is none. */
export function weeklyCreditChanges(market: Market, firm: FirmState): Float64Array {
  const { carryDays, credit } = market.universe.settings;
  const spreads = closingLevels(firm.spread, carryDays);
  const thresholdAt = (weeksBack: number): number =>
    normalQuantile(
      Number(pdAt(market, spreads[spreads.length - 1 - WEEK_DAYS * weeksBack] ?? NaN)),
    );
  const thresholds = Array.from({ length: credit.correlationWeeks + 1 }, (_, week) =>
    thresholdAt(week),
  );
  return Float64Array.from(thresholds.slice(1), (earlier, week) => thresholds[week] - earlier);
}

/** The members' factor loadings, from the correlations of the last close. */
export function loadingsOf(
  market: Market,
  source: SpreadSource,
  members: readonly number[],
  dcc?: FirmCorrelations,
): number[][] {
  const { correlationDays, factors } = market.universe.settings.credit;
  const firms = members.map((position) => market.firms[position]);
  const isFromCds = firms.map((firm) => source.correlatesByCds(market, firm));
  const fromCds = isFromCds.includes(true)
    ? pairwiseCorrelations(firms.map((firm) => weeklyCreditChanges(market, firm)))
    : undefined;
  if (fromCds && !isFromCds.includes(false)) return factorLoadings(fromCds, factors);

  const matrix = pairwiseCorrelations(
    firms.map(({ price }) => logReturnsOf(price, correlationDays)),
  );
  if (!fromCds && !dcc) return factorLoadings(matrix, factors);
  const size = Math.sqrt(dcc?.length ?? 0);
  const mixed = matrix.map((row, i) =>
    row.map((plain, j) => {
      if (fromCds && (isFromCds[i] || isFromCds[j])) return fromCds[i][j];
      const dynamic = dcc?.[members[i] * size + members[j]] ?? NaN;
      return Number.isNaN(dynamic) ? plain : dynamic;
    }),
  );
  return factorLoadings(mixed, factors);
}

function logReturnsOf({ returns }: Series, days: number): Float64Array {
  const logs = new Float64Array(Math.min(days, returns.length));
  const first = returns.length - logs.length;
  for (let day = 0; day < logs.length; day++) logs[day] = Math.log1p(returns[first + day]);
  return logs;
}
