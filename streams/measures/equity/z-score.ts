import { compoundReturn } from '../../../models/equity/compound.ts';
import { annualReturnsOnAssets, marketZScore, zScore } from '../../../models/equity/z-score.ts';
import { DAY_MS } from '../../dates.ts';
import { type FirmState, type Market, priceOf } from '../../market/market.ts';
import { changesOf, isListedBefore } from '../../market/series.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import { historyFault } from '../history-fault.ts';
import type { MeasureOperator } from '../operator.ts';

const QUARTER_DAYS = 65;
const QUARTERS = 5;
const MONTH_MS = (365.25 / 12) * DAY_MS;

export const zScores: MeasureOperator<null> = {
  name: 'z_score',
  measures: ['z_score', 'z_score_market'],
  start: () => null,
  close(_, step) {
    for (const firm of step.market.firms) {
      if (step.wants('z_score')) step.publish('z_score', firm.id, fromAccounts(firm));
      step.publish('z_score_market', firm.id, fromShares(step.market, firm));
    }
  },
};

function fromAccounts({ exited, balanceSheets }: FirmState): Outcome {
  const last = balanceSheets.at(-1);
  if (exited) return 'exited';
  if (last?.netIncome === undefined) return 'no_balance_sheet';
  const returns = annualReturnsOnAssets(
    // To the nearest month's end, as a 52-week year ends a few days to either side of one.
    balanceSheets.map(({ periodEnd, assets, netIncome }) => {
      const month = Math.round((Date.parse(periodEnd) - Date.parse(last.periodEnd)) / MONTH_MS);
      return { month, assets, netIncome };
    }),
  );
  return historyFault(returns, 2) ?? zScore(returns, last.equity / last.assets);
}

function fromShares(market: Market, firm: FirmState): Outcome {
  const price = priceOf(market, firm);
  if (isAbsent(price)) return price;
  const returns = changesOf(firm.price);
  const start = returns.length - QUARTERS * QUARTER_DAYS;
  if (!isListedBefore(firm.price, start)) return 'warming_up';
  const quarters = Array.from({ length: QUARTERS }, (_, quarter) =>
    compoundReturn(returns, start + quarter * QUARTER_DAYS, start + (quarter + 1) * QUARTER_DAYS),
  );
  return historyFault(quarters, QUARTERS) ?? marketZScore(quarters);
}
