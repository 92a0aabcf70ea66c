import type { Outcome } from '../../messages/statuses.ts';
import type { MeasureName } from '../catalogue.ts';
import type { ReadingDetails, Step } from '../step.ts';

/** Notes a firm's outcome in `latest`, and publishes it unless a frame has left it as it was. */
export function publishIfChanged(
  step: Step,
  measure: MeasureName,
  latest: Outcome[],
  position: number,
  outcome: Outcome,
  details?: ReadingDetails,
): void {
  if (!step.whole && Object.is(latest[position], outcome)) return;
  latest[position] = outcome;
  step.publish(measure, step.market.firms[position].id, outcome, details);
}

export function marketMoved(step: Step): boolean {
  return step.priceMoved(step.market.universe.market ?? '');
}

/** Whether the frame moved the market or any firm; a further index does not count. */
export function equityMoved(step: Step): boolean {
  if (!step.anyPriceMoved) return false;
  return marketMoved(step) || step.market.firms.some(({ id }) => step.priceMoved(id));
}
