import { coverageOf, type Group } from '../market/groups.ts';
import { capitalisationOf } from '../market/market.ts';
import { isAbsent, type Outcome } from '../messages/statuses.ts';
import type { MeasureName } from './catalogue.ts';
import type { Step } from './step.ts';

/** One outcome for each of the market's `firms`, in their order. */
export type FirmOutcomes = readonly Outcome[];

/**
 * Publishes the capitalisation-weighted mean for the system and each group. A firm without a
 * capitalisation is left out, unless no member has one: then all weigh the same.
 */
export function publishMeans(step: Step, measure: MeasureName, outcomes: FirmOutcomes): void {
  if (!step.wants(measure)) return;
  const values = numbersOf(outcomes);
  const sizes = sizesAt(step);
  const hasValue = (firm: number): boolean => Number.isFinite(values[firm]);
  const hasBoth = (firm: number): boolean => hasValue(firm) && sizes[firm] > 0;
  for (const group of step.groups) {
    const isWeighted = group.members.some(hasBoth);
    publishGroup(step, measure, group, isWeighted ? hasBoth : hasValue, (counted) => {
      let [sum, weights] = [0, 0];
      for (const firm of counted) {
        const weight = isWeighted ? sizes[firm] : 1;
        sum += weight * values[firm];
        weights += weight;
      }
      return sum / weights;
    });
  }
}

const sizesByStep = new WeakMap<Step, number[]>();

function sizesAt(step: Step): number[] {
  const { market } = step;
  const sizes =
    sizesByStep.get(step) ?? numbersOf(market.firms.map((firm) => capitalisationOf(market, firm)));
  sizesByStep.set(step, sizes);
  return sizes;
}

/** Publishes what `combine` makes of the positions of a group's counted firms, with its coverage. */
export function publishGroup(
  step: Step,
  measure: MeasureName,
  group: Group,
  isCounted: (firm: number) => boolean,
  combine: (counted: readonly number[]) => Outcome,
): void {
  const counted = group.members.filter(isCounted);
  const coverage = coverageOf(step.market.firms, group, isCounted);
  step.publish(measure, group.subject, counted.length ? combine(counted) : 'no_firms', {
    coverage,
  });
}

/** The values, with NaN for each absence. */
export function numbersOf(outcomes: FirmOutcomes): number[] {
  return outcomes.map((outcome) => (isAbsent(outcome) ? NaN : outcome));
}
