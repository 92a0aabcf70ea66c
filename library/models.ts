import { measurePortfolio } from '../models/credit/measure-portfolio.ts';
import { communalityOf, DISTRESS_SHARE, EVENT_SHARE } from '../models/credit/portfolio.ts';
import { CovarWindow } from '../models/equity/covar.ts';
import { marginalExpectedShortfall as meanLossOn, worstDays } from '../models/equity/mes.ts';
import {
  rawAdjustment,
  REGULATION_FORMULA,
  withinCorridor,
} from '../models/solvency/symmetric-adjustment.ts';
import type { Estimate } from '../models/statistics/estimate.ts';
import { tailSize } from '../models/statistics/quantile.ts';
import { sum } from '../models/vectors.ts';

/** Minus the firm's mean simple return on the market's worst days; undefined with too few days. */
export function marginalExpectedShortfall(
  firm: readonly number[],
  market: readonly number[],
  level = 0.05,
): number | undefined {
  checkPaired(firm, market);
  const count = tailSize(level, market.length);
  if (count === 0) return undefined;
  const loss = meanLossOn(firm, worstDays(market, 0, market.length, count));
  return Number.isNaN(loss) ? undefined : loss;
}

/** By exact quantile regression on simple returns; undefined if the firm's do not vary. */
export function covar(
  firm: readonly number[],
  market: readonly number[],
  level = 0.05,
): { covar: number; deltaCovar: number } | undefined {
  checkPaired(firm, market);
  const window = new CovarWindow(firm.length, level);
  firm.forEach((value, day) => window.slide(value, market[day]));
  const found = window.read(NaN, NaN);
  return found && { covar: found.covar, deltaCovar: found.deltaCovar };
}

/** From the index's daily levels over the last 36 months, ending with today's. */
export function symmetricAdjustment(levels: readonly number[], bound = 0.1): number {
  if (levels.length === 0) throw new RangeError("Give the index's levels, ending with today's.");
  const past = levels.slice(0, -1);
  const window = { pastSum: sum(past), pastDays: past.length, currentDays: 1 };
  return withinCorridor(rawAdjustment(REGULATION_FORMULA, window, levels[past.length]), bound);
}

export interface Debtor {
  liabilities: number;
  recovery: number;
  pd: number;
  /** On the common factors. Their squares add up to less than 1. */
  loadings: number[];
}

export interface Premium {
  dip: Estimate;
  psd: Estimate;
  /** Each firm's part of `dip`, in the order given. */
  byFirm: Estimate[];
}

/** `precision` is the relative standard error wanted for the system's premium. */
export function distressInsurancePremium(
  firms: readonly Debtor[],
  { rate, precision = 0.002, seed = 1 }: { rate: number; precision?: number; seed?: number },
): Premium {
  const isShare = (value: number): boolean => value >= 0 && value <= 1;
  const flawed = firms.findIndex(
    ({ liabilities, recovery, pd, loadings }) =>
      !(liabilities >= 0 && isShare(recovery) && isShare(pd) && communalityOf(loadings) < 1) ||
      loadings.length !== firms[0].loadings.length,
  );
  if (flawed >= 0 || !firms[0]?.loadings.length) {
    throw new RangeError(
      `firms[${Math.max(flawed, 0)}] needs liabilities, a recovery and a pd from 0 to 1, and as ` +
        'many loadings as the others, whose squares add up to less than 1.',
    );
  }
  const measures = measurePortfolio(
    {
      liabilities: firms.map(({ liabilities }) => liabilities),
      recoveries: firms.map(({ recovery }) => recovery),
      pds: firms.map(({ pd }) => pd),
      loadings: firms.map(({ loadings }) => loadings),
      eventShare: EVENT_SHARE,
      distressShare: DISTRESS_SHARE,
    },
    { rate, precision, seed },
  );
  const byFirm = firms.map((_, firm) => measures.dip([firm]));
  return { dip: measures.dip(), psd: measures.psd(), byFirm };
}

function checkPaired(firm: readonly number[], market: readonly number[]): void {
  if (firm.length === market.length) return;
  throw new RangeError(
    `The firm has ${firm.length} returns and the market ${market.length}. Put NaN for a missing day.`,
  );
}
