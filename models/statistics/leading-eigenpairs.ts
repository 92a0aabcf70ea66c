import { EigenvalueDecomposition } from 'ml-matrix';
import { Random } from '../random.ts';
import { addMultiple, distance, innerProduct, orthonormaliseAgainst } from '../vectors.ts';

export interface Eigenpair {
  value: number;
  vector: Float64Array;
}

const FIRST_BASIS = 32;
/** How far A·v may be from λ·v, as a share of λ. */
const TOLERANCE = 1e-10;

/**
 * The fewest leading eigenpairs of a symmetric matrix whose values add up to more than `total`, by
 * Lanczos's method. The work goes by the matrix's cells, where a full decomposition's is cubic.
 */
export function leadingEigenpairs(matrix: readonly Float64Array[], total: number): Eigenpair[] {
  const random = new Random('eigenpairs');
  const times = (vector: Float64Array): Float64Array =>
    vector.map((_, row) => innerProduct(matrix[row], vector));
  const basis: Float64Array[] = [];
  const images: Float64Array[] = [];
  for (let size = FIRST_BASIS; ; size *= 2) {
    while (basis.length < Math.min(size, matrix.length)) {
      let next = images.at(-1)?.slice();
      // Where the images lead nowhere new, as with a repeated eigenvalue, a fresh start does.
      while (!next || orthonormaliseAgainst(basis, next) < TOLERANCE) {
        next = matrix[0].map(() => random.normal());
      }
      // Again, for what rounding left of the basis in a short remainder.
      orthonormaliseAgainst(basis, next);
      basis.push(next);
      images.push(times(next));
    }
    const pairs = bestWithin(basis, images, total);
    const isExact = ({ value, vector }: Eigenpair): boolean =>
      distance(
        times(vector),
        vector.map((part) => value * part),
      ) <=
      TOLERANCE * pairs[0].value;
    const isEnough = pairs.length < basis.length && pairs.every(isExact);
    if (isEnough || basis.length === matrix.length) return pairs;
  }
}

/** Rayleigh and Ritz's estimates, from an orthonormal basis and its images under the matrix. */
function bestWithin(basis: Float64Array[], images: Float64Array[], total: number): Eigenpair[] {
  const { realEigenvalues: values, eigenvectorMatrix: weights } = new EigenvalueDecomposition(
    basis.map((vector) => images.map((image) => innerProduct(vector, image))),
    { assumeSymmetric: true },
  );
  const pairs: Eigenpair[] = [];
  let explained = 0;
  for (const k of [...values.keys()].sort((a, b) => values[b] - values[a])) {
    if (explained > total) break;
    const vector = new Float64Array(basis[0].length);
    basis.forEach((axis, i) => addMultiple(vector, weights.get(i, k), axis));
    pairs.push({ value: values[k], vector });
    explained += values[k];
  }
  return pairs;
}
