import { marginalExpectedShortfall, worstDays } from '../../../models/equity/mes.ts';
import { tailSize } from '../../../models/statistics/quantile.ts';
import { type Market, marketIndex } from '../../market/market.ts';
import { todaysReturn } from '../../market/today.ts';
import type { Outcome } from '../../messages/statuses.ts';
import { publishMeans } from '../aggregate.ts';
import { oncePerDay } from '../once-per-day.ts';
import type { MeasureOperator } from '../operator.ts';
import type { Step } from '../step.ts';
import { equityMoved, marketMoved, publishIfChanged } from './firm-readings.ts';
import { olderDays, windowFault } from './return-window.ts';

/** The state is each firm's newest reading. */
export const mes: MeasureOperator<Outcome[]> = {
  name: 'mes',
  measures: ['mes'],
  start: () => [],
  close: publishMes,
  frame: publishMes,
};

function publishMes(latest: Outcome[], step: Step): void {
  if (!step.wants('mes') || !equityMoved(step)) return;
  const isAllDue = marketMoved(step);
  step.market.firms.forEach(({ id }, position) => {
    if (!isAllDue && !step.priceMoved(id)) return;
    publishIfChanged(step, 'mes', latest, position, mesOf(step.market, position));
  });
  publishMeans(step, 'mes', latest);
}

export function mesOf(market: Market, position: number): Outcome {
  const fault = windowFault(market, position);
  if (fault) return fault;
  const { index, days, mildest } = marketTail(market);
  const { price } = market.firms[position];
  const isTailDay = index !== undefined && todaysReturn(market, index) < mildest;
  const today = isTailDay ? todaysReturn(market, price) : undefined;
  const value = marginalExpectedShortfall(price.returns, days, today);
  return Number.isNaN(value) ? 'no_event' : value;
}

/** The market's worst days before today, and the return that today must be below to join them. */
const marketTail = oncePerDay((market) => {
  const { windowDays, tailLevel } = market.universe.settings.equity;
  const { start, end } = olderDays(market);
  const index = marketIndex(market)?.price;
  const returns = index?.returns ?? [];
  const count = Math.max(1, tailSize(tailLevel, windowDays));
  const days = worstDays(returns, start, end, count);
  return { index, days, mildest: returns[days[days.length - 1]] };
});
