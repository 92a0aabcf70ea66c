import { dot } from '../vectors.ts';
import { factorise, solveLower, solveUpper } from './cholesky.ts';

/** The linear inequality weights·x ≤ most. */
export interface Constraint {
  weights: readonly number[];
  most: number;
}

/** A constraint with less room than this is taken to hold with equality. */
const TOUCHING = 1e-12;
const EQUILIBRATION_SWEEPS = 5;
const MAX_ACTIVE_SET_CHANGES = 100;

/**
 * The step d that minimises gradient·d + ½·dᵀ·hessian·d within constraints that d = 0 meets.
 * An indefinite Hessian is made convex first. Undefined if it is not finite.
 */
export function newtonStep(
  gradient: readonly number[],
  hessian: Float64Array,
  constraints: readonly Constraint[],
): number[] | undefined {
  const factor = convexFactor(hessian, gradient.length, constraints);
  if (!factor) return undefined;
  // In the coordinates Lᵀ·d, the step is the feasible point nearest to the free Newton step.
  const free = solveLower(
    factor,
    gradient.map((slope) => -slope),
  );
  const walls = constraints.map(({ weights, most }) => ({
    weights: solveLower(factor, weights.slice()),
    most,
  }));
  return solveUpper(factor, nearestWithin(free, walls));
}

/**
 * Curvature across a touching constraint is raised first, since that leaves steps along it
 * exact. Only then is the whole diagonal raised, as Levenberg and Marquardt do.
 */
function convexFactor(
  hessian: Float64Array,
  size: number,
  constraints: readonly Constraint[],
): Float64Array | undefined {
  const factor = hessian.slice();
  if (factorise(factor, size)) return factor;
  const scales = scalesOf(hessian, size);
  const stiffened = hessian.slice();
  for (const { weights, most } of constraints) {
    if (most > TOUCHING) continue;
    const stiffness = 100 / weights.reduce((sum, weight, i) => sum + weight ** 2 / scales[i], 0);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) stiffened[i * size + j] += stiffness * weights[i] * weights[j];
    }
  }
  for (let damping = 0; damping < 1e12; damping = 4 * damping || 1e-4) {
    factor.set(stiffened);
    for (let i = 0; i < size; i++) factor[i * size + i] += damping * scales[i];
    if (factorise(factor, size)) return factor;
  }
  return undefined;
}

/** Ruiz's equilibration: s such that each row of H_ij/√(s_i·s_j) peaks near 1, whatever H_ii is. */
function scalesOf(hessian: Float64Array, size: number): number[] {
  const scales = new Array<number>(size).fill(1);
  for (let sweep = 0; sweep < EQUILIBRATION_SWEEPS; sweep++) {
    for (let i = 0; i < size; i++) {
      let peak = 0;
      for (let j = 0; j < size; j++) {
        const entry = hessian[Math.max(i, j) * size + Math.min(i, j)];
        peak = Math.max(peak, (entry * entry) / (scales[i] * scales[j]));
      }
      scales[i] *= Math.sqrt(peak) || 1;
    }
  }
  return scales;
}

/** Projects `target` onto the feasible set by the primal active-set method, starting from 0. */
function nearestWithin(target: readonly number[], walls: readonly Constraint[]): number[] {
  const point = target.map(() => 0);
  const active: Constraint[] = [];
  for (let change = 0; change < MAX_ACTIVE_SET_CHANGES; change++) {
    const move = target.map((value, i) => value - point[i]);
    const multipliers = slideAlong(active, move);
    if (!multipliers) break;
    let share = 1;
    let blocking: Constraint | undefined;
    for (const wall of walls) {
      const approach = dot(wall.weights, move);
      const room = Math.max(wall.most - dot(wall.weights, point), 0);
      if (approach * share <= room || active.includes(wall)) continue;
      share = room / approach;
      blocking = wall;
    }
    for (let i = 0; i < point.length; i++) point[i] += share * move[i];
    const weakest = Math.min(...multipliers);
    if (blocking) active.push(blocking);
    else if (weakest < 0) active.splice(multipliers.indexOf(weakest), 1);
    else break;
  }
  return point;
}

/** Takes out of `move` what crosses the walls, and returns their Lagrange multipliers. */
function slideAlong(walls: readonly Constraint[], move: number[]): number[] | undefined {
  const count = walls.length;
  if (count === 0) return [];
  const gram = new Float64Array(count * count);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j <= i; j++) gram[i * count + j] = dot(walls[i].weights, walls[j].weights);
  }
  if (!factorise(gram, count)) return undefined;
  const crossings = walls.map(({ weights }) => dot(weights, move));
  const multipliers = solveUpper(gram, solveLower(gram, crossings));
  walls.forEach(({ weights }, wall) => {
    for (let i = 0; i < move.length; i++) move[i] -= multipliers[wall] * weights[i];
  });
  return multipliers;
}
