/**
 * Overwrites the lower triangle of a symmetric matrix, stored by rows, with L such that
 * L·Lᵀ is the matrix. False if the matrix is not positive definite.
 */
export function factorise(matrix: Float64Array, size: number): boolean {
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = matrix[row * size + column];
      for (let k = 0; k < column; k++) rest -= matrix[row * size + k] * matrix[column * size + k];
      if (column < row) matrix[row * size + column] = rest / matrix[column * size + column];
      else if (rest > 1e-13 * matrix[row * size + row]) matrix[row * size + row] = Math.sqrt(rest);
      else return false;
    }
  }
  return true;
}

/** L⁻¹·vector, in place. */
export function solveLower(factor: Float64Array, vector: number[]): number[] {
  const size = vector.length;
  for (let row = 0; row < size; row++) {
    for (let k = 0; k < row; k++) vector[row] -= factor[row * size + k] * vector[k];
    vector[row] /= factor[row * size + row];
  }
  return vector;
}

/** L⁻ᵀ·vector, in place. */
export function solveUpper(factor: Float64Array, vector: number[]): number[] {
  const size = vector.length;
  for (let row = size - 1; row >= 0; row--) {
    for (let k = row + 1; k < size; k++) vector[row] -= factor[k * size + row] * vector[k];
    vector[row] /= factor[row * size + row];
  }
  return vector;
}
