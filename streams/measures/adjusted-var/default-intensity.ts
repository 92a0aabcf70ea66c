import { intensityUnder } from '../../../models/adjusted-var/default-intensity.ts';
import { type Market, spreadOf } from '../../market/market.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import { rateOf } from '../credit/default-probabilities.ts';
import type { MeasureOperator } from '../operator.ts';
import type { Settings } from '../settings.ts';
import type { Step } from '../step.ts';

export const defaultIntensities: MeasureOperator<null> = {
  name: 'default-intensities',
  measures: ['default_intensity'],
  start: () => null,
  close: publishMoved,
  frame: publishMoved,
};

const solvers = new WeakMap<Settings, { curve: unknown; solve: (spread: number) => number }>();

/** The default intensity that a spread implies, under the discount curve or the market's rate. */
export function intensityAt(market: Market, spread: Outcome): Outcome {
  if (isAbsent(spread)) return spread;
  const { settings } = market.universe;
  const curve = settings.adjustedVar.discountCurve ?? rateOf(market);
  if (isAbsent(curve)) return curve;
  let solver = solvers.get(settings);
  if (solver?.curve !== curve) {
    const { cdsRecovery: recovery, cdsMaturityYears: maturityYears } = settings.credit;
    solver = { curve, solve: intensityUnder({ curve, recovery, maturityYears }) };
    solvers.set(settings, solver);
  }
  return solver.solve(spread);
}

function publishMoved(_: null, step: Step): void {
  const { market } = step;
  for (const firm of market.firms) {
    if (!step.spreadMoved(firm.id)) continue;
    step.publish('default_intensity', firm.id, intensityAt(market, spreadOf(market, firm)));
  }
}
