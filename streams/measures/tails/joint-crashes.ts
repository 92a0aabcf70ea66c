import { meanOf, standardDeviationOf } from '../../../models/statistics/moments.ts';
import { pairwiseCorrelations } from '../../../models/statistics/pairwise-correlations.ts';
import { BAND_WIDTH } from '../../../models/tails/hill.ts';
import {
  type CrashRecord,
  crashRecordOf,
  type JointCrash,
  jointCrash,
  normalJointCrash,
  residualLosses,
} from '../../../models/tails/joint-crash.ts';
import { type FirmState, type Instrument, type Market, marketIndex } from '../../market/market.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import { groupsOf } from '../../messages/universe.ts';
import type { MeasureName } from '../catalogue.ts';
import type { Step } from '../step.ts';
import { logLoss, type LongHistory, windowReturns } from './loss-window.ts';
import { forListedPairs, publishPairMeans } from './pair-readings.ts';

type Family = 'joint_crash' | 'joint_crash_residual';
type Windows = readonly Outcome<number[]>[];
type Records = readonly Outcome<CrashRecord>[];

export function measuresOf(family: Family): MeasureName[] {
  return [family, `${family}_low`, `${family}_high`, `${family}_normal`];
}

export function crashRecords({ universe }: Market, windows: Windows): Records {
  const { jointLoss } = universe.settings.tails;
  return windows.map((returns) =>
    isAbsent(returns) ? returns : crashRecordOf(returns.map(logLoss), jointLoss),
  );
}

export function residualRecords(history: LongHistory, market: Market, windows: Windows): Records {
  const { residualLoss } = market.universe.settings.tails;
  return windows.map((returns, position) => {
    if (isAbsent(returns)) return returns;
    const home = homeIndexOf(market, market.firms[position]);
    const index = home ? windowReturns(history, market, home) : 'no_quote';
    if (isAbsent(index)) return index;
    return crashRecordOf(residualLosses(returns.map(logLoss), index.map(logLoss)), residualLoss);
  });
}

function homeIndexOf(market: Market, firm: FirmState): Instrument | undefined {
  const { homeIndices } = market.universe.settings.tails;
  for (const name of [firm.id, ...groupsOf(firm).reverse()]) {
    const home = homeIndices.find(({ subject }) => subject === name);
    if (home) return market.instruments.get(home.instrument);
  }
  return marketIndex(market);
}

export function jointCrashOf(records: Records, first: number, second: number): Outcome<JointCrash> {
  const [one, other] = [records[first], records[second]];
  if (isAbsent(one)) return one;
  return isAbsent(other) ? other : (jointCrash(one, other) ?? 'no_event');
}

export function publishJointCrashes(step: Step, family: Family, recordsOf: () => Records): void {
  const [share, low, high, normal] = measuresOf(family);
  if (![share, low, high, normal].some((measure) => step.wants(measure))) return;
  const records = recordsOf();
  const isCounted = (firm: number): boolean => !isAbsent(records[firm]);
  forListedPairs(step, (subject, first, second) => {
    const joint = jointCrashOf(records, first, second);
    if (isAbsent(joint)) step.publish(share, subject, joint);
    else step.publish(share, subject, joint.share, { standardError: joint.standardError });
    step.publish(low, subject, bandEnd(joint, -BAND_WIDTH));
    step.publish(high, subject, bandEnd(joint, BAND_WIDTH));
  });
  if (step.wants(share)) {
    publishPairMeans(step, share, isCounted, (first, second) => {
      const joint = jointCrashOf(records, first, second);
      return isAbsent(joint) ? joint : joint.share;
    });
  }
  if (step.wants(normal)) {
    const normalOf = normalShares(records);
    forListedPairs(step, (subject, i, j) => step.publish(normal, subject, normalOf(i, j)));
    publishPairMeans(step, normal, isCounted, normalOf);
  }
}

function bandEnd(joint: Outcome<JointCrash>, errors: number): Outcome {
  if (isAbsent(joint)) return joint;
  if (Number.isNaN(joint.standardError)) return 'no_event';
  return Math.max(0, Math.min(1, joint.share + errors * joint.standardError));
}

/** Each pair's share under a normal law, worked out once however many means it enters. */
function normalShares(records: Records): (first: number, second: number) => Outcome {
  const present = records.filter((record) => typeof record !== 'string');
  const places = new Map(present.map((record, place) => [record, place]));
  const correlations = pairwiseCorrelations(present.map(({ losses }) => Float64Array.from(losses)));
  const distances = present.map(({ losses, threshold }) => {
    const known = losses.filter((loss) => !Number.isNaN(loss));
    return (threshold - meanOf(known)) / standardDeviationOf(known);
  });
  const shares = correlations.map((row, i) =>
    row.map((value, j) => (j > i ? normalJointCrash(distances[i], distances[j], value) : NaN)),
  );
  return (first, second) => {
    const [one, other] = [records[first], records[second]];
    if (isAbsent(one)) return one;
    return isAbsent(other) ? other : shares[places.get(one) ?? 0][places.get(other) ?? 0];
  };
}
