import { sum } from '../vectors.ts';
import { chiSquareTail } from './chi-square.ts';
import { quantile } from './quantile.ts';
import type { TestResult } from './test-result.ts';

const QUARTILES = [0.25, 0.5, 0.75];
/** Five for each of the sixteen cells. */
const FEWEST_VALUES = 80;

/**
 * Pearson's χ² on the table of two series' quartiles. A value on a boundary goes below it.
 * Undefined with too few values, or if either series falls in one class.
 */
export function independenceTest(
  first: readonly number[],
  second: readonly number[],
): TestResult | undefined {
  if (first.length < FEWEST_VALUES) return undefined;
  const [across, down] = [first, second].map(classesOf);
  const degrees = (across.length - 1) * (down.length - 1);
  if (degrees === 0) return undefined;
  const parts = across.flatMap((column) =>
    down.map((row) => {
      const expected = (column.size * row.size) / first.length;
      return ([...column].filter((at) => row.has(at)).length - expected) ** 2 / expected;
    }),
  );
  return { statistic: sum(parts), pValue: chiSquareTail(sum(parts), degrees) };
}

/** The positions in each class. Ties can leave a class empty, and then it is dropped. */
function classesOf(values: readonly number[]): Set<number>[] {
  const bounds = QUARTILES.map((level) => quantile(values, level));
  const classes = Array.from({ length: bounds.length + 1 }, () => new Set<number>());
  values.forEach((value, at) => classes[bounds.filter((bound) => value > bound).length].add(at));
  return classes.filter(({ size }) => size > 0);
}
