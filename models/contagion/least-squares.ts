import { factorise, solveLower } from '../optimise/cholesky.ts';

/** Σ weight·row·rowᵀ, as a full matrix by rows. */
export function crossProducts(
  rows: readonly (readonly number[])[],
  weightOf: (position: number) => number = () => 1,
): Float64Array {
  const size = rows[0].length;
  const sums = new Float64Array(size * size);
  rows.forEach((row, position) => {
    const weight = weightOf(position);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) sums[i * size + j] += weight * row[i] * row[j];
    }
  });
  for (let i = 0; i < size; i++)
    for (let j = 0; j < i; j++) sums[j * size + i] = sums[i * size + j];
  return sums;
}

/** The Cholesky factor L of XᵀX, unless the columns are collinear. */
export function designFactor(rows: readonly (readonly number[])[]): Float64Array | undefined {
  const factor = crossProducts(rows);
  return factorise(factor, rows[0].length) ? factor : undefined;
}

/** L⁻¹Xᵀy: the square of each entry is what its column explains beyond the columns before it. */
export function projections(
  factor: Float64Array,
  rows: readonly (readonly number[])[],
  responses: readonly number[],
): number[] {
  const sums = rows[0].map((_, column) =>
    rows.reduce((sum, row, position) => sum + row[column] * responses[position], 0),
  );
  return solveLower(factor, sums);
}
