import { commonValues, correlationOf } from '../../../models/statistics/moments.ts';
import type { Outcome } from '../../messages/statuses.ts';
import { historyFault } from '../history-fault.ts';

/** Pearson's correlation over the positions where neither is NaN, if there are `fewest` of them. */
export function correlate(
  first: readonly number[],
  second: readonly number[],
  fewest: number,
): Outcome {
  const [x, y] = commonValues(first, second);
  const fault = historyFault(x, fewest) ?? historyFault(y, fewest);
  return fault ?? correlationOf(x, y);
}
