import { CreditMeasures } from '../../../../models/credit/credit-measures.ts';
import { mergeDebtors } from '../../../../models/credit/merge-debtors.ts';
import type { Portfolio } from '../../../../models/credit/portfolio.ts';
import { jointShare } from '../../../../models/tails/joint-share.ts';
import { rateOf } from '../../../../streams/measures/credit/default-probabilities.ts';
import { tallyOf } from '../../../../streams/measures/credit/portfolio.ts';
import type { Step } from '../../../../streams/measures/step.ts';
import { tailOf } from '../../../../streams/measures/tails/power-law.ts';
import { isAbsent } from '../../../../streams/messages/statuses.ts';
import { closingPortfolio } from '../closing-portfolio.ts';
import type { Candidate } from './candidates.ts';

export interface Pair {
  first: string;
  second: string;
  firstWeight: number;
  /** Chances a day; NaN where there are too few losses for a tail. */
  crash: { first: number; second: number; merged: number; both: number };
  credit?: {
    dip: Change;
    psd: Change;
  };
}

/** One of the system's measures, with the two apart and as one debtor. */
export interface Change {
  apart: number;
  merged: number;
  /** Of the difference, from simulation. */
  standardError: number;
}

export function pairsAt(step: Step, candidates: readonly Candidate[], hasCredit: boolean): Pair[] {
  const chanceOf = (returns: readonly number[]): number => {
    const tail = tailOf(returns, step.settings);
    return isAbsent(tail) ? NaN : tail.probability;
  };
  const { largestLosses } = step.settings.tails;
  const creditOf = hasCredit ? creditChanges(step) : undefined;
  return candidates.flatMap((first, at) =>
    candidates.slice(at + 1).map((second): Pair => {
      const firstWeight = first.weight / (first.weight + second.weight);
      const merged = first.returns.map(
        (own, day) => firstWeight * own + (1 - firstWeight) * second.returns[day],
      );
      const [ofFirst, ofSecond, ofMerged] = [first.returns, second.returns, merged].map(chanceOf);
      const share = jointShare(first.returns, second.returns, merged, largestLosses);
      const both = Math.min(share * ofMerged, ofFirst, ofSecond);
      const crash = { first: ofFirst, second: ofSecond, merged: ofMerged, both };
      const credit = creditOf?.(first.id, second.id);
      return { first: first.id, second: second.id, firstWeight, crash, credit };
    }),
  );
}

function creditChanges(step: Step): ((...ids: string[]) => Pair['credit']) | undefined {
  const closing = closingPortfolio(step);
  if (!closing) return undefined;
  const { market } = step;
  const measured = (portfolio: Portfolio): CreditMeasures =>
    new CreditMeasures(portfolio, tallyOf(market, portfolio, false), Number(rateOf(market)));
  const apart = measured(closing.portfolio);
  return (...ids) => {
    const [first, second] = ids.map((id) => closing.firms.indexOf(id));
    if (first < 0 || second < 0) return undefined;
    const merged = measured(mergeDebtors(closing.portfolio, first, second));
    const changeIn = (measure: 'dip' | 'psd'): Change => {
      const [before, after] = [apart[measure](), merged[measure]()];
      const standardError = Math.hypot(before.standardError, after.standardError);
      return { apart: before.value, merged: after.value, standardError };
    };
    return { dip: changeIn('dip'), psd: changeIn('psd') };
  };
}
