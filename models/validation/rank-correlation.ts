import { commonValues, correlationOf } from '../statistics/moments.ts';
import { ascending, uniformRank } from '../statistics/ranks.ts';
import { student } from '../statistics/student.ts';

export interface RankCorrelation {
  /** NaN with fewer than four pairs, or if either side is all ties. */
  rho: number;
  /** Two-sided, by Student's t. */
  p: number;
}

const FEWEST_PAIRS = 4;

/** Spearman's ρ over the positions where neither value is NaN. Ties share their rank. */
export function spearman(first: readonly number[], second: readonly number[]): RankCorrelation {
  const sides = commonValues(first, second);
  const count = sides[0].length;
  if (count < FEWEST_PAIRS || sides.some((side) => new Set(side).size < 2)) {
    return { rho: NaN, p: NaN };
  }
  const [x, y] = sides.map((values) => {
    const sorted = ascending(values);
    return values.map((value) => uniformRank(sorted, value));
  });
  const rho = correlationOf(x, y);
  if (Math.abs(rho) > 1 - 1e-12) return { rho: Math.sign(rho), p: 0 };
  const statistic = Math.abs(rho) * Math.sqrt((count - 2) / (1 - rho * rho));
  return { rho, p: 2 * student(count - 2).cdf(-statistic) };
}
