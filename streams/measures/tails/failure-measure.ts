import { worstDays } from '../../../models/equity/mes.ts';
import { failureMeasure } from '../../../models/tails/failure-measure.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import { publishGroup } from '../aggregate.ts';
import type { Step } from '../step.ts';

export function publishFailureMeasures(step: Step, windows: readonly Outcome<number[]>[]): void {
  if (!step.wants('failure_measure')) return;
  const count = step.settings.tails.worstDays;
  const crashDays = windows.map((returns) =>
    isAbsent(returns) ? [] : worstDays(returns, 0, returns.length, count),
  );
  // A thinly traded share's worst days can be days on which it did not move.
  const isCounted = (firm: number): boolean => {
    const returns = windows[firm];
    return !isAbsent(returns) && returns[crashDays[firm][count - 1]] < 0;
  };
  for (const group of step.groups) {
    publishGroup(step, 'failure_measure', group, isCounted, (counted) =>
      failureMeasure(counted.map((firm) => crashDays[firm])),
    );
  }
}
