import { dot } from '../vectors.ts';
import { predict, rowOf, type Sample } from './sample.ts';
import { extendSpan } from './small-matrix.ts';
import { nudgeResidual, slopeAlong, type Vertex, vertexAt } from './vertex.ts';

/** A slope of the loss this near zero is rounding. */
const FLAT = 1e-11;
/** Slopes above this on all edges leave no doubt that a search from anywhere ends here. */
const SHARP = 1e-7;
const MAX_STEPS = 1_000;

/**
 * Minimises Σ (level − 1[e < 0])·e over the residuals e, exactly: a simplex search with Barrodale
 * and Roberts's long steps. Undefined if the regressors are collinear.
 *
 * `start`, such as yesterday's coefficients, only saves time. Where ties leave more than one way
 * to write the answer, it is ignored, so the result is the same to the last bit.
 */
export function fitQuantile(
  sample: Sample,
  level: number,
  start?: readonly number[],
): Vertex | undefined {
  const warm = start && descend(sample, level, start);
  if (warm && isOnlyMinimum(warm, warm.pull, level)) return warm;
  return descend(sample, level, new Array<number>(sample.width).fill(0));
}

export function isOnlyMinimum(vertex: Vertex, pull: readonly number[], level: number): boolean {
  if (vertex.hasTies) return false;
  for (const edge of vertex.edges) if (!(slopeAlong(edge, pull, level) > SHARP)) return false;
  return true;
}

function descend(sample: Sample, level: number, start: readonly number[]): Vertex | undefined {
  let basis = nearestRows(sample, start);
  for (let step = 0; basis && step < MAX_STEPS; step++) {
    const vertex = vertexAt(sample, level, basis.sort(ascending));
    const slopes = vertex.edges.map((edge) => slopeAlong(edge, vertex.pull, level));
    const slope = Math.min(...slopes);
    if (slope >= -FLAT) return vertex;
    const leaving = slopes.indexOf(slope);
    const edge = vertex.edges[leaving];
    const direction = dot(edge, vertex.pull) > 0 ? edge : edge.map((value) => -value);
    const entering = lowestAlong(sample, vertex, direction, slope);
    basis = entering === undefined ? undefined : basis.with(leaving, entering);
  }
  return undefined;
}

/** The independent rows that lie nearest to a plane. */
function nearestRows(sample: Sample, coefficients: readonly number[]): number[] | undefined {
  const distances = new Array<number>(sample.rows);
  for (let row = 0; row < sample.rows; row++) {
    distances[row] = Math.abs(sample.response[row] - predict(sample, row, coefficients));
  }
  const basis: number[] = [];
  const span: number[][] = [];
  while (basis.length < sample.width) {
    let nearest = 0;
    for (let row = 1; row < sample.rows; row++) {
      if (distances[row] < distances[nearest]) nearest = row;
    }
    if (!Number.isFinite(distances[nearest])) return undefined;
    if (extendSpan(span, rowOf(sample, nearest))) basis.push(nearest);
    distances[nearest] = Infinity;
  }
  return basis;
}

interface Crossing {
  row: number;
  distance: number;
  tieBreak: number;
  /** What crossing the row adds to the loss's slope. */
  rise: number;
}

/** Moves the plane across one row after another, and returns the row where the loss turns up. */
function lowestAlong(
  sample: Sample,
  vertex: Vertex,
  direction: readonly number[],
  startSlope: number,
): number | undefined {
  const ahead = crossingsAhead(sample, vertex, direction);
  let slope = startSlope;
  for (let left = ahead.length; left > 0; left--) {
    let first = 0;
    for (let i = 1; i < left; i++) {
      const gap = ahead[i].distance - ahead[first].distance;
      if (gap < 0 || (gap === 0 && ahead[i].tieBreak < ahead[first].tieBreak)) first = i;
    }
    slope += ahead[first].rise;
    if (slope >= -FLAT) return ahead[first].row;
    ahead[first] = ahead[left - 1];
  }
  return undefined;
}

function crossingsAhead(sample: Sample, vertex: Vertex, direction: readonly number[]): Crossing[] {
  const { basis, coefficients, tolerance } = vertex;
  const ahead: Crossing[] = [];
  for (let row = 0, next = 0; row < sample.rows; row++) {
    if (next < basis.length && row === basis[next]) {
      next++;
      continue;
    }
    const speed = predict(sample, row, direction);
    if (Math.abs(speed) <= FLAT) continue;
    const residual = sample.response[row] - predict(sample, row, coefficients);
    if (Math.abs(residual) > tolerance) {
      const distance = residual / speed;
      if (distance > 0) ahead.push({ row, distance, tieBreak: 0, rise: Math.abs(speed) });
    } else {
      const tieBreak = nudgeResidual(sample, vertex, row) / speed;
      if (tieBreak > 0) ahead.push({ row, distance: 0, tieBreak, rise: Math.abs(speed) });
    }
  }
  return ahead;
}

function ascending(a: number, b: number): number {
  return a - b;
}
