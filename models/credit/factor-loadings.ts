import { Random } from '../random.ts';
import type { Eigenpair } from '../statistics/leading-eigenpairs.ts';
import { innerProduct, orthonormaliseAgainst } from '../vectors.ts';
import { AitkenExtrapolation } from './aitken-extrapolation.ts';
import { communalityOf } from './portfolio.ts';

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
  const extrapolation = new AitkenExtrapolation();

  for (let round = 0; round < MOST_ROUNDS; round++) {
    basis.forEach((vector, k) => {
      orthonormaliseAgainst(basis.slice(0, k), vector);
      for (let i = 0; i < firms; i++) {
        images[k][i] = innerProduct(correlations[i], vector) + (diagonal[i] - 1) * vector[i];
      }
    });
    const leading = diagonalise(basis, images).slice(0, factors);
    if (round >= SETTLING_ROUNDS) {
      const step = updateLoadings(loadings, diagonal, leading);
      if (step.every((change) => Math.abs(change) < TOLERANCE)) break;
      const steps = 1 + extrapolation.after(step);
      for (let i = 0; i < firms; i++) {
        diagonal[i] = Math.max(0, Math.min(HIGHEST_COMMUNALITY, diagonal[i] + steps * step[i]));
      }
    }
    // The added part keeps the basis independent where an eigenvalue is zero, and favours
    // positive eigenvalues over negative ones.
    basis.forEach((vector, k) => {
      for (let i = 0; i < firms; i++) vector[i] = images[k][i] + 0.1 * vector[i];
    });
  }
  return loadings;
}

/** Returns how far each firm's new communality is from the diagonal. */
function updateLoadings(
  loadings: number[][],
  diagonal: Float64Array,
  leading: Eigenpair[],
): Float64Array {
  leading.forEach(({ value, vector }, k) => {
    const size = Math.sqrt(Math.max(0, value));
    for (let i = 0; i < vector.length; i++) loadings[i][k] = size * vector[i];
  });
  return diagonal.map((before, i) => {
    const row = loadings[i];
    const communality = communalityOf(row);
    if (communality <= HIGHEST_COMMUNALITY) return communality - before;
    for (let k = 0; k < row.length; k++) row[k] *= Math.sqrt(HIGHEST_COMMUNALITY / communality);
    return HIGHEST_COMMUNALITY - before;
  });
}

/** One sweep of Jacobi rotations within the basis. Returns its eigenpairs, largest first. */
function diagonalise(basis: Float64Array[], images: Float64Array[]): Eigenpair[] {
  for (let p = 0; p < basis.length; p++) {
    for (let q = p + 1; q < basis.length; q++) {
      const gap = innerProduct(basis[p], images[p]) - innerProduct(basis[q], images[q]);
      const overlap = 2 * innerProduct(basis[p], images[q]);
      // Half the angle of (gap, overlap), which puts the larger eigenvalue first.
      const length = Math.sqrt(gap * gap + overlap * overlap);
      const x = gap < 0 ? overlap : length + gap;
      const y = gap < 0 ? length - gap : overlap;
      if (y === 0) continue;
      const cos = x / Math.sqrt(x * x + y * y);
      const sin = y / Math.sqrt(x * x + y * y);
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
