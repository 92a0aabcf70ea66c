import { connectedness } from '../../../models/equity/principal-components.ts';
import { coverageOf } from '../../market/groups.ts';
import { type FirmState, type Market, priceOf } from '../../market/market.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import { SYSTEM } from '../../messages/universe.ts';
import { recentReturns } from '../history-fault.ts';
import type { MeasureOperator } from '../operator.ts';

export const interconnectedness: MeasureOperator<null> = {
  name: 'interconnectedness',
  measures: ['interconnectedness', 'absorption'],
  start: () => null,
  close(_, step) {
    const { market } = step;
    const windows = market.firms.map((firm) => windowOf(market, firm));
    const present = windows.filter((returns) => typeof returns !== 'string');
    const found =
      present.length > 1 ? connectedness(present, step.settings.equity.explainedShare) : undefined;
    let next = 0;
    windows.forEach((returns, position) => {
      const share = isAbsent(returns) ? returns : (found?.shares[next++] ?? 'no_firms');
      step.publish('interconnectedness', market.firms[position].id, share);
    });
    const system = { subject: SYSTEM, members: [...windows.keys()] };
    const coverage = coverageOf(market.firms, system, (firm) => !isAbsent(windows[firm]));
    step.publish('absorption', SYSTEM, found?.absorption ?? 'no_firms', { coverage });
  },
};

function windowOf(market: Market, firm: FirmState): Outcome<number[]> {
  const price = priceOf(market, firm);
  const { windowDays } = market.universe.settings.equity;
  return isAbsent(price) ? price : recentReturns(firm.price, windowDays);
}
