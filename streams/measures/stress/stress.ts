import { movesOf, stressIndex, stressParts } from '../../../models/stress/stress-index.ts';
import { coverageOf } from '../../market/groups.ts';
import { levelOf, type Market, marketIndex, priceOf } from '../../market/market.ts';
import { isClosed, todaysReturn } from '../../market/today.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import { SYSTEM } from '../../messages/universe.ts';
import { equityMoved } from '../equity/firm-readings.ts';
import type { MeasureOperator } from '../operator.ts';
import type { ReadingDetails, Step } from '../step.ts';
import { isMemberOn, stressPastOf, symptomsOn } from './past.ts';

/** Ranks today's swings and falls against the universe's own past. */
export const stress: MeasureOperator<null> = {
  name: 'stress',
  measures: ['stress_index', 'stress_market', 'stress_firms', 'stress_relative', 'stress_days'],
  start: () => null,
  close: publish,
  frame: publish,
};

const FIRMS_ALONE: ReadingDetails = { caveat: 'no_market' };

function publish(_: null, step: Step): void {
  if (!equityMoved(step)) return;
  const { market } = step;
  const past = stressPastOf(market);
  const prices = market.firms.map((firm) => priceOf(market, firm));
  const coverage = coverageOf(market.firms, step.groups[0], (firm) => !isAbsent(prices[firm]));
  const isWarm = past.today - past.first >= step.settings.stress.warmUpDays;
  const absence = coverage.firms === 0 ? 'no_firms' : isWarm ? undefined : 'warming_up';
  if (absence) {
    for (const measure of stress.measures) step.publish(measure, SYSTEM, absence);
    return;
  }

  const index = marketIndex(market)?.price;
  const moves = movesOf(
    index ? todaysReturn(market, index) : NaN,
    firmReturns(market, past.today, prices),
  );
  const parts = stressParts(symptomsOn(market, past.today, past.before, moves), past.ascending);
  const level = index ? levelOf(market, index) : 'no_quote';
  // A market that is no longer quoted would pass for a calm one.
  const all = isAbsent(level) ? [parts.firms] : [parts.market, parts.firms, parts.relative];
  step.publish('stress_index', SYSTEM, stressIndex(all), {
    ...(isAbsent(level) && FIRMS_ALONE),
    coverage,
  });
  step.publish('stress_market', SYSTEM, isAbsent(level) ? level : parts.market);
  step.publish('stress_firms', SYSTEM, parts.firms, { coverage });
  step.publish('stress_relative', SYSTEM, isAbsent(level) ? level : parts.relative, { coverage });
  if (step.whole) step.publish('stress_days', SYSTEM, past.symptoms.length + 1);
}

/** Until it trades, a firm is unchanged. Otherwise the day's first tick would stand for them all. */
function firmReturns(market: Market, today: number, prices: readonly Outcome[]): number[] {
  const isOpen = !isClosed(market);
  return market.firms.map((firm, position) => {
    const change = isMemberOn(firm, today) ? todaysReturn(market, firm.price) : NaN;
    const awaitsTrade = isOpen && firm.price.live === undefined && !isAbsent(prices[position]);
    return awaitsTrade ? 0 : change;
  });
}
