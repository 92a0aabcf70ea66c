import { commonValues, covarianceOf, meanOf } from '../statistics/moments.ts';
import { normalCdf } from '../statistics/normal.ts';
import { sum } from '../vectors.ts';

const BLOCKS = 20;
const SIMPSON_STEPS = 64;

/** Daily losses, NaN where there is none, and the days on which they passed the threshold. */
export interface CrashRecord {
  losses: readonly number[];
  threshold: number;
  crashDays: number[];
}

export function crashRecordOf(losses: readonly number[], threshold: number): CrashRecord {
  const crashDays: number[] = [];
  for (let day = 0; day < losses.length; day++) if (losses[day] > threshold) crashDays.push(day);
  return { losses, threshold, crashDays };
}

export interface JointCrash {
  /** Days when both crashed, over days when either did. */
  share: number;
  /** By a jackknife over 20 blocks of days. NaN if all crashes fall in one block. */
  standardError: number;
}

/** Over the days on which both have a loss. Undefined if neither crashed. */
export function jointCrash(first: CrashRecord, second: CrashRecord): JointCrash | undefined {
  const either = new Array<number>(BLOCKS).fill(0);
  const both = new Array<number>(BLOCKS).fill(0);
  const blockOf = (day: number): number => Math.floor((day * BLOCKS) / first.losses.length);
  for (const day of first.crashDays) {
    if (!Number.isNaN(second.losses[day])) either[blockOf(day)] += 1;
    if (second.losses[day] > second.threshold) both[blockOf(day)] += 1;
  }
  for (const day of second.crashDays) {
    if (first.losses[day] <= first.threshold) either[blockOf(day)] += 1;
  }
  const [allEither, allBoth] = [either, both].map(sum);
  if (allEither === 0) return undefined;
  const leftOut = both.map((count, block) => (allBoth - count) / (allEither - either[block]));
  const squares = (BLOCKS - 1) * covarianceOf(leftOut, leftOut);
  return {
    share: allBoth / allEither,
    standardError: Math.sqrt((squares * (BLOCKS - 1)) / BLOCKS),
  };
}

/**
 * What `jointCrash` would tend to under a normal law with this correlation, the thresholds being
 * h and k standard deviations above the means. P(both) is Sheppard's integral over the angle.
 */
export function normalJointCrash(h: number, k: number, correlation: number): number {
  const step = Math.asin(Math.max(-1, Math.min(1, correlation))) / SIMPSON_STEPS;
  let integral = 0;
  for (let i = 0; i <= SIMPSON_STEPS; i++) {
    const weight = i === 0 || i === SIMPSON_STEPS ? 1 : 2 + 2 * (i % 2);
    const sin = Math.sin(i * step);
    const cosSquared = Math.max(1 - sin * sin, Number.EPSILON);
    integral += weight * Math.exp(-((h - k * sin) ** 2) / (2 * cosSquared) - (k * k) / 2);
  }
  const [first, second] = [normalCdf(-h), normalCdf(-k)];
  const both = Math.max(0, first * second + (integral * step) / (6 * Math.PI));
  return Math.min(1, both / (first + second - both));
}

/** What a least-squares line on the index's losses leaves of a firm's. */
export function residualLosses(losses: readonly number[], index: readonly number[]): number[] {
  const [y, x] = commonValues(losses, index);
  const slope = covarianceOf(x, y) / covarianceOf(x, x);
  const intercept = meanOf(y) - slope * meanOf(x);
  return losses.map((loss, day) => loss - intercept - slope * index[day]);
}

/**
 * The expected number of firms that crash, given that one does: all crashes, over the days with
 * any. It runs from 1, if firms never crash together, to the number of firms.
 */
export function failureMeasure(crashDaysByFirm: readonly (readonly number[])[]): number {
  const crashes = crashDaysByFirm.flat();
  return crashes.length / new Set(crashes).size;
}
