import { dot } from '../vectors.ts';
import { predict, rowOf, type Sample } from './sample.ts';
import { inverseColumns } from './small-matrix.ts';

/** A residual below this share of the basis's responses is rounding: the row lies on the plane. */
const ON_PLANE = 1e-11;

/** A plane through as many rows as there are regressors. Some vertex minimises the quantile loss. */
export interface Vertex {
  /** The rows that it passes through, in ascending order. */
  basis: number[];
  coefficients: number[];
  /** For each basis row, the change in coefficients that lifts the plane there alone, by 1. */
  edges: number[][];
  /** Σ (level − 1[below the plane])·regressors, over the other rows. */
  pull: number[];
  /** Residuals this small count as zero. */
  tolerance: number;
  /** Whether any other row lies on the plane too. */
  hasTies: boolean;
  /** The coefficients of the plane through the basis rows' nudges. */
  nudgeCoefficients: number[];
}

export function vertexAt(sample: Sample, level: number, basis: number[]): Vertex {
  const { regressors, response, width, rows } = sample;
  const edges = inverseColumns(basis.map((row) => rowOf(sample, row)));
  const through = (heights: number[]): number[] =>
    basis.map((_, column) => edges.reduce((sum, edge, k) => sum + edge[column] * heights[k], 0));
  const heights = basis.map((row) => response[row]);
  const vertex: Vertex = {
    basis,
    edges,
    coefficients: through(heights),
    nudgeCoefficients: through(basis.map(nudge)),
    pull: basis.map(() => 0),
    tolerance: ON_PLANE * Math.sqrt(dot(heights, heights)),
    hasTies: false,
  };
  const { coefficients, pull, tolerance } = vertex;
  for (let row = 0, next = 0; row < rows; row++) {
    if (next < width && row === basis[next]) {
      next++;
      continue;
    }
    let residual = response[row] - predict(sample, row, coefficients);
    if (Math.abs(residual) <= tolerance) {
      vertex.hasTies = true;
      residual = nudgeResidual(sample, vertex, row);
    }
    const weight = residual < 0 ? level - 1 : level;
    for (let column = 0; column < width; column++) {
      pull[column] += weight * regressors[row * width + column];
    }
  }
  return vertex;
}

/**
 * Ties are broken as if each response were raised by a vanishing multiple of its own nudge.
 * No row then lies on a plane by chance, so every step gains and the search cannot cycle.
 */
function nudge(row: number): number {
  return Math.sin((row + 1) ** 2);
}

export function nudgeResidual(sample: Sample, vertex: Vertex, row: number): number {
  return nudge(row) - predict(sample, row, vertex.nudgeCoefficients);
}

/** The loss's rate of change on leaving a vertex along an edge, whichever way is lower. */
export function slopeAlong(
  edge: readonly number[],
  pull: readonly number[],
  level: number,
): number {
  const pulled = dot(edge, pull);
  return Math.min(1 - level - pulled, level + pulled);
}
