import { type Covar, CovarWindow } from '../../../models/equity/covar.ts';
import { type Market, marketIndex } from '../../market/market.ts';
import { todaysReturn } from '../../market/today.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import { publishMeans } from '../aggregate.ts';
import { oncePerDay } from '../once-per-day.ts';
import type { MeasureOperator } from '../operator.ts';
import type { Step } from '../step.ts';
import { equityMoved, marketMoved, publishIfChanged } from './firm-readings.ts';
import { olderDays, windowFault } from './return-window.ts';

/** Each firm's newest readings. */
interface Latest {
  covar: Outcome[];
  deltaCovar: Outcome[];
}

export const covar: MeasureOperator<Latest> = {
  name: 'covar',
  measures: ['covar', 'delta_covar'],
  start: () => ({ covar: [], deltaCovar: [] }),
  close: publishCovar,
  frame: publishCovar,
  inspect: (_, market) => ({
    firms: market.firms.map(({ id }, position) => {
      const fit = covarOf(market, position);
      return isAbsent(fit) ? { firm: id, status: fit } : { firm: id, status: 'ok', ...fit };
    }),
  }),
};

function publishCovar(latest: Latest, step: Step): void {
  if (!equityMoved(step)) return;
  const isAllDue = marketMoved(step);
  step.market.firms.forEach(({ id }, position) => {
    if (!isAllDue && !step.priceMoved(id)) return;
    const fit = covarOf(step.market, position);
    publishIfChanged(step, 'covar', latest.covar, position, isAbsent(fit) ? fit : fit.covar);
    const delta = isAbsent(fit) ? fit : fit.deltaCovar;
    publishIfChanged(step, 'delta_covar', latest.deltaCovar, position, delta);
  });
  publishMeans(step, 'covar', latest.covar);
  publishMeans(step, 'delta_covar', latest.deltaCovar);
}

export function covarOf(market: Market, position: number): Outcome<Covar> {
  const fault = windowFault(market, position);
  const index = marketIndex(market);
  if (fault || !index) return fault ?? 'no_quote';
  const fit = slidingWindows(market).windows[position].read(
    todaysReturn(market, market.firms[position].price),
    todaysReturn(market, index.price),
  );
  return fit ?? 'failed_fit';
}

/** Each firm's window over the days before today; `days` counts all days that they have passed. */
const slidingWindows = oncePerDay<{ windows: CovarWindow[]; days: number }>((market, previous) => {
  const { windowDays, tailLevel } = market.universe.settings.equity;
  const { start, end } = olderDays(market);
  const forgotten = market.closes - market.dates.length;
  const marketReturns = marketIndex(market)?.price.returns ?? [];
  const windows =
    previous?.windows ?? market.firms.map(() => new CovarWindow(windowDays - 1, tailLevel));
  const from = Math.max(start, 0, (previous?.days ?? 0) - forgotten);
  market.firms.forEach(({ price }, position) => {
    for (let day = from; day < end; day++) {
      windows[position].slide(price.returns[day], marketReturns[day]);
    }
  });
  return { windows, days: forgotten + end };
});
