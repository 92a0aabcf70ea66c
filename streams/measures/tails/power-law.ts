import { worstDays } from '../../../models/equity/mes.ts';
import { estimateTail, type TailEstimate, tailIndex } from '../../../models/tails/hill.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import type { Settings } from '../settings.ts';
import type { Step } from '../step.ts';
import { logLoss } from './loss-window.ts';

export const POWER_LAW_MEASURES = [
  ['tail_index', 'tailIndex'],
  ['crash_probability', 'probability'],
  ['crash_probability_low', 'low'],
  ['crash_probability_high', 'high'],
] as const;

/** A Hill plot runs from this many losses to four times those that the estimate takes. */
const HILL_PLOT_FROM = 5;

export function publishPowerLaws(step: Step, windows: readonly Outcome<number[]>[]): void {
  if (!POWER_LAW_MEASURES.some(([measure]) => step.wants(measure))) return;
  windows.forEach((returns, position) => {
    const { id } = step.market.firms[position];
    const tail = isAbsent(returns) ? returns : tailOf(returns, step.settings);
    for (const [measure, field] of POWER_LAW_MEASURES) {
      step.publish(measure, id, isAbsent(tail) ? tail : tail[field]);
    }
  });
}

/** The tail index against the number of losses that it is estimated from. */
export function hillPlot(returns: readonly number[], { tails }: Settings): [number, number][] {
  const largest = largestLosses(returns, 4 * tails.largestLosses + 1);
  const points: [number, number][] = [];
  for (let m = HILL_PLOT_FROM; m < largest.length; m++) points.push([m, tailIndex(largest, m)]);
  return points.filter(([, alpha]) => Number.isFinite(alpha));
}

export function tailOf(returns: readonly number[], { tails }: Settings): Outcome<TailEstimate> {
  const m = tails.largestLosses;
  const largest = largestLosses(returns, m + 1);
  if (largest.length <= m) return 'no_event';
  if (largest[0] - largest[m] < 1e-12) return 'no_variation';
  let days = 0;
  for (let day = 0; day < returns.length; day++) if (!Number.isNaN(returns[day])) days += 1;
  return estimateTail(largest, m, days, tails.crashLoss);
}

/** In descending order; fewer than `count` if there were fewer days with a loss. */
function largestLosses(returns: readonly number[], count: number): number[] {
  const days = worstDays(returns, 0, returns.length, count);
  return days.map((day) => logLoss(returns[day])).filter((loss) => loss > 0);
}
