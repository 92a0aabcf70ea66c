import { worstDays } from '../../../models/equity/mes.ts';
import { failureMeasure } from '../../../models/tails/joint-crash.ts';
import type { Market } from '../../market/market.ts';
import type { ModelView } from '../../messages/rest/models.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import { publishGroup } from '../aggregate.ts';
import type { MeasureOperator } from '../operator.ts';
import type { Step } from '../step.ts';
import {
  crashRecords,
  jointCrashOf,
  measuresOf,
  publishJointCrashes,
  residualRecords,
} from './joint-crashes.ts';
import { extendHistory, firmReturns, type LongHistory } from './loss-window.ts';
import { hillPlot, POWER_LAW_MEASURES, publishPowerLaws } from './power-law.ts';

export const tails: MeasureOperator<LongHistory> = {
  name: 'tails',
  measures: [
    ...POWER_LAW_MEASURES.map(([measure]) => measure),
    'failure_measure',
    ...measuresOf('joint_crash'),
    ...measuresOf('joint_crash_residual'),
  ],
  start: () => new Map(),
  advance: (history, { market }) => extendHistory(history, market),
  close(history, step) {
    const { market } = step;
    const windows = firmReturns(history, market);
    publishPowerLaws(step, windows);
    publishFailureMeasures(step, windows);
    publishJointCrashes(step, 'joint_crash', () => crashRecords(market, windows));
    publishJointCrashes(step, 'joint_crash_residual', () =>
      residualRecords(history, market, windows),
    );
  },
  inspect: viewOf,
};

function viewOf(history: LongHistory, market: Market): ModelView<'tails'> {
  const { settings } = market.universe;
  const shown = firmReturns(history, market)
    .slice(0, settings.tails.pairFirms)
    .flatMap((returns, at) => (isAbsent(returns) ? [] : [{ id: market.firms[at].id, returns }]));
  const windows = shown.map(({ returns }) => returns);
  const records = crashRecords(market, windows);
  return {
    firms: shown.map(({ id }) => id),
    jointCrash: shown.map((_, first) =>
      shown.map((_, second) => {
        const joint = jointCrashOf(records, first, second);
        return first === second || isAbsent(joint) ? null : joint.share;
      }),
    ),
    hillPlots: windows.map((returns) => hillPlot(returns, settings)),
    largestLosses: settings.tails.largestLosses,
  };
}

function publishFailureMeasures(step: Step, windows: readonly Outcome<number[]>[]): void {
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
