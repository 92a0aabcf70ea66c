import { defaultProbability } from '../../../models/credit/default-probability.ts';
import { type Market, spreadOf } from '../../market/market.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import type { MeasureOperator } from '../operator.ts';
import type { Step } from '../step.ts';

export const defaultProbabilities: MeasureOperator<null> = {
  name: 'default-probabilities',
  measures: ['pd'],
  start: () => null,
  close: (_, step) => publishMoved(step),
  frame: (_, step) => publishMoved(step),
};

export function rateOf({ rate, universe }: Market): Outcome {
  return rate ?? universe.settings.credit.assumedRate ?? 'no_rate';
}

/** The default probability that a spread implies at the market's rate. */
export function pdAt(market: Market, spread: Outcome): Outcome {
  if (isAbsent(spread)) return spread;
  const rate = rateOf(market);
  if (isAbsent(rate)) return rate;
  const { cdsRecovery, cdsMaturityYears } = market.universe.settings.credit;
  return defaultProbability(spread, {
    rate,
    recovery: cdsRecovery,
    maturityYears: cdsMaturityYears,
  });
}

function publishMoved(step: Step): void {
  const { market } = step;
  for (const firm of market.firms) {
    if (step.spreadMoved(firm.id))
      step.publish('pd', firm.id, pdAt(market, spreadOf(market, firm)));
  }
}
