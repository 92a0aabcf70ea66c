import { dot } from '../vectors.ts';

/** A vector counts as a mix of others when less than this share of its length is its own. */
const INDEPENDENCE = 1e-7;

/** Adds a vector to an orthonormal set, unless the set already spans it (Gram and Schmidt). */
export function extendSpan(span: number[][], vector: readonly number[]): boolean {
  const rest = [...vector];
  for (const axis of span) {
    const along = dot(rest, axis);
    for (let i = 0; i < rest.length; i++) rest[i] -= along * axis[i];
  }
  const length = Math.sqrt(dot(rest, rest));
  if (!(length > INDEPENDENCE * Math.sqrt(dot(vector, vector)))) return false;
  span.push(rest.map((value) => value / length));
  return true;
}

/**
 * The columns of a regular matrix's inverse, by Gauss and Jordan's elimination.
 * A general library spends longer setting up than this takes on a few rows.
 */
export function inverseColumns(matrix: readonly (readonly number[])[]): number[][] {
  const size = matrix.length;
  const rows = matrix.map((_, column) => matrix.map((row) => row[column]));
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) rows[row].push(row === column ? 1 : 0);
  }
  for (let step = 0; step < size; step++) {
    let best = step;
    for (let row = step + 1; row < size; row++) {
      if (Math.abs(rows[row][step]) > Math.abs(rows[best][step])) best = row;
    }
    const pivot = rows[best].map((value) => value / rows[best][step]);
    rows[best] = rows[step];
    rows[step] = pivot;
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[step];
      for (let column = step; column < row.length; column++) row[column] -= factor * pivot[column];
    }
  }
  return rows.map((row) => row.slice(size));
}
