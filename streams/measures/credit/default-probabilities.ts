import { defaultProbability } from '../../../models/credit/default-probability.ts';
import type { FirmState, Market } from '../../market/market.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import type { MeasureName } from '../catalogue.ts';
import type { MeasureOperator } from '../operator.ts';
import type { Step } from '../step.ts';
import { MODELLED_SPREADS } from './modelled-spreads.ts';
import { QUOTED_SPREADS, type SpreadSource } from './spread-source.ts';

export const defaultProbabilities: MeasureOperator<null> = {
  name: 'default-probabilities',
  measures: ['pd', 'pd_equity'],
  start: () => null,
  close: (_, step) => publish(step),
  frame: (_, step) => publish(step),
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

/** The firm's default probability at its newest spread. */
export function pdOf(market: Market, source: SpreadSource, firm: FirmState): Outcome {
  return pdAt(market, source.spreadOf(market, firm));
}

function publish(step: Step): void {
  publishMoved(step, 'pd', QUOTED_SPREADS);
  publishMoved(step, 'pd_equity', MODELLED_SPREADS);
}

function publishMoved(step: Step, measure: MeasureName, source: SpreadSource): void {
  if (!step.wants(measure)) return;
  const { market } = step;
  const details = { caveat: source.caveat };
  for (const firm of market.firms) {
    if (source.moved(step, firm))
      step.publish(measure, firm.id, pdOf(market, source, firm), details);
  }
}
