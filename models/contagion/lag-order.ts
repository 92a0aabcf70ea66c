import { dot } from '../vectors.ts';
import { designFactor, projections } from './least-squares.ts';

/**
 * The lag order from 1 to `most` that minimises the BIC of the two series' vector autoregression,
 * ln det Σ + 4k·ln(n)/n, all on one sample. Undefined if the lags are collinear.
 */
export function lagOrder(
  first: readonly number[],
  second: readonly number[],
  most: number,
): number | undefined {
  const [a, b] = [first.slice(most), second.slice(most)];
  const rows = a.map((_, at) => {
    const row = [1];
    for (let lag = 1; lag <= most; lag++) row.push(first[most + at - lag], second[most + at - lag]);
    return row;
  });
  const factor = designFactor(rows);
  if (!factor) return undefined;
  const [onA, onB] = [projections(factor, rows, a), projections(factor, rows, b)];
  const criteria = Array.from({ length: most }, (_, index) => {
    const [u, v] = [onA, onB].map((each) => each.slice(0, 2 * index + 3));
    const determinant =
      (dot(a, a) - dot(u, u)) * (dot(b, b) - dot(v, v)) - (dot(a, b) - dot(u, v)) ** 2;
    return Math.log(determinant) + (4 * (index + 1) * Math.log(a.length)) / a.length;
  });
  return criteria.indexOf(Math.min(...criteria)) + 1 || undefined;
}
