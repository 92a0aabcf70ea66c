import { meanOf } from '../statistics/moments.ts';
import { quantileOfSorted } from '../statistics/quantile.ts';
import { countBelow } from '../statistics/ranks.ts';

// Each function takes annual simple returns in ascending order. Losses are positive.

/** Solvency II holds capital against all but this share of years. */
export const STRESS_LEVEL = 0.005;

export function empiricalStress(sorted: readonly number[]): number {
  return -quantileOfSorted(sorted, STRESS_LEVEL);
}

/** The mean of the losses at or beyond the empirical stress. */
export function stressShortfall(sorted: readonly number[]): number {
  return -meanOf(sorted.slice(0, Math.floor((sorted.length - 1) * STRESS_LEVEL) + 1));
}

/** The share of years whose loss was no larger than the shock. */
export function impliedConfidence(sorted: readonly number[], shock: number): number {
  return 1 - countBelow(sorted, -shock) / sorted.length;
}
