import { Random } from '../random.ts';
import { communalityOf } from './portfolio.ts';
import { innerProduct } from './vectors.ts';

/** Leaves every firm some risk of its own. */
const HIGHEST_COMMUNALITY = 0.99;
/** Vectors tracked beyond those wanted, which speeds up and steadies the subspace iteration. */
const SPARE_VECTORS = 2;
const SETTLING_ROUNDS = 8;
const MOST_ROUNDS = 300;
const TOLERANCE = 2e-5;

/**
 * Each firm's loadings F, such that F·Fᵀ is near the correlations off the diagonal, by iterated
 * principal factors: take the leading eigenvectors, put |F_i|² on the diagonal, and repeat.
 * The eigenvectors are refined once a round, so a round costs firms² and not firms³.
 */
export function factorLoadings(correlations: readonly Float64Array[], factors: number): number[][] {
  const firms = correlations.length;
  const random = new Random('factor loadings');
  const diagonal = new Float64Array(firms).fill(1);
  const loadings = correlations.map(() => new Array<number>(factors).fill(0));
  const basis = Array.from({ length: Math.min(firms, factors + SPARE_VECTORS) }, () =>
    diagonal.map(() => random.normal()),
  );
  const images = basis.map(() => new Float64Array(firms));

  for (let round = 0; round < MOST_ROUNDS; round++) {
    orthonormalise(basis);
    basis.forEach((vector, k) => {
      for (let i = 0; i < firms; i++) {
        images[k][i] = innerProduct(correlations[i], vector) + (diagonal[i] - 1) * vector[i];
      }
    });
    const leading = diagonalise(basis, images).slice(0, factors);
    if (round >= SETTLING_ROUNDS && updateLoadings(loadings, diagonal, leading) < TOLERANCE) break;
    // The added part keeps the basis independent where an eigenvalue is zero, and favours
    // positive eigenvalues over negative ones.
    basis.forEach((vector, k) => {
      for (let i = 0; i < firms; i++) vector[i] = images[k][i] + 0.1 * vector[i];
    });
  }
  return loadings;
}

interface Eigenpair {
  value: number;
  vector: Float64Array;
}

/** Returns the largest change on the diagonal. */
function updateLoadings(
  loadings: number[][],
  diagonal: Float64Array,
  leading: Eigenpair[],
): number {
  leading.forEach(({ value, vector }, k) => {
    const size = Math.sqrt(Math.max(0, value));
    for (let i = 0; i < vector.length; i++) loadings[i][k] = size * vector[i];
  });
  let change = 0;
  loadings.forEach((row, i) => {
    let communality = communalityOf(row);
    if (communality > HIGHEST_COMMUNALITY) {
      for (let k = 0; k < row.length; k++) row[k] *= Math.sqrt(HIGHEST_COMMUNALITY / communality);
      communality = HIGHEST_COMMUNALITY;
    }
    change = Math.max(change, Math.abs(communality - diagonal[i]));
    diagonal[i] = communality;
  });
  return change;
}

function orthonormalise(basis: Float64Array[]): void {
  basis.forEach((vector, k) => {
    for (let earlier = 0; earlier < k; earlier++) {
      const overlap = innerProduct(vector, basis[earlier]);
      for (let i = 0; i < vector.length; i++) vector[i] -= overlap * basis[earlier][i];
    }
    const length = Math.sqrt(innerProduct(vector, vector)) || 1;
    for (let i = 0; i < vector.length; i++) vector[i] /= length;
  });
}

/** One sweep of Jacobi rotations within the basis. Returns its eigenpairs, largest first. */
function diagonalise(basis: Float64Array[], images: Float64Array[]): Eigenpair[] {
  for (let p = 0; p < basis.length; p++) {
    for (let q = p + 1; q < basis.length; q++) {
      const gap = innerProduct(basis[p], images[p]) - innerProduct(basis[q], images[q]);
      const angle = Math.atan2(2 * innerProduct(basis[p], images[q]), gap) / 2;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      rotate(basis[p], basis[q], cos, sin);
      rotate(images[p], images[q], cos, sin);
    }
  }
  return basis
    .map((vector, k) => ({ value: innerProduct(vector, images[k]), vector }))
    .sort((a, b) => b.value - a.value);
}

function rotate(first: Float64Array, second: Float64Array, cos: number, sin: number): void {
  for (let i = 0; i < first.length; i++) {
    const x = first[i];
    first[i] = cos * x + sin * second[i];
    second[i] = cos * second[i] - sin * x;
  }
}
