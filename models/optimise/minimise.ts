import { dot } from '../vectors.ts';
import { type Probe, updateBfgs } from './bfgs.ts';
import { type Constraint, newtonStep } from './newton-step.ts';

/**
 * Returns the value at `point`, and writes the gradient there. It may also write the lower
 * triangle of the Hessian, or of an estimate of it, by rows of full length.
 */
export type Objective = (
  point: readonly number[],
  gradient: number[],
  hessian: Float64Array,
) => number;

export interface Problem {
  objective: Objective;
  /** Must meet the bounds and constraints. */
  start: readonly number[];
  lower?: readonly number[];
  upper?: readonly number[];
  constraints?: readonly Constraint[];
  /** Positive variables near whose zero the objective is too steep for a quadratic model. */
  steepNearZero?: readonly number[];
  /** Otherwise the Hessian at the start (the identity, if none is written) only seeds BFGS. */
  hasExactHessian?: boolean;
  /** The search ends when a full step promises to gain less than this. */
  tolerance?: number;
}

export interface Minimum {
  point: number[];
  value: number;
  converged: boolean;
}

const MAX_ITERATIONS = 200;
const MAX_BACKTRACKS = 30;
/** The share of itself that a variable which is steep near zero may lose in one step. */
const MAX_FALL = 0.6;
/** How close counts as one minimum, for variables of order 1 and a log-likelihood. */
const NEAR = 0.01;
const NEAR_VALUE = 1;
/** Armijo's rule: the share of the promised gain that a step must deliver. */
const SUFFICIENT_GAIN = 1e-4;
/** A gain below this share of the value can be lost in rounding. */
const ROUNDING = 1e-10;

/**
 * A local minimum of a smooth function of a few variables under linear constraints, by sequential
 * quadratic programming. Only feasible points are tried, and a minimum may lie on the boundary.
 * A search that is about to arrive at a `known` minimum returns that.
 */
export function minimise(problem: Problem, known?: Minimum): Minimum {
  const { start, steepNearZero = [], hasExactHessian = false, tolerance = 1e-9 } = problem;
  const constraints = [...boundsOf(problem), ...(problem.constraints ?? [])];
  let here = probe(problem, start.slice());
  let converged = false;
  for (let iteration = 0; iteration < MAX_ITERATIONS && Number.isFinite(here.value); iteration++) {
    const { point, value, gradient, hessian } = here;
    const room = constraints.map(({ weights, most }) => ({
      weights,
      most: most - dot(weights, point),
    }));
    for (const axis of steepNearZero) {
      room.push({ weights: along(point, axis, -1), most: MAX_FALL * point[axis] });
    }
    const step = newtonStep(gradient, hessian, room);
    if (!step) break;
    if (known && arrivesAt(known, here, step)) return known;
    const gain = -dot(gradient, step);
    const next = gain > tolerance ? searchLine(problem, here, step, gain) : undefined;
    if (!next) {
      converged = gain <= Math.max(tolerance, ROUNDING * Math.abs(value));
      break;
    }
    if (!hasExactHessian) updateBfgs(here, next);
    here = next;
  }
  return { point: here.point, value: here.value, converged };
}

/** The lowest minimum that a search from any of the starts converges to. */
export function minimiseFrom(
  starts: readonly (readonly number[])[],
  problem: Omit<Problem, 'start'>,
): Minimum | undefined {
  let best: Minimum | undefined;
  for (const start of starts) {
    const found = minimise({ ...problem, start }, best);
    if (found.converged && !(best && best.value <= found.value)) best = found;
  }
  return best;
}

function arrivesAt(known: Minimum, { point, value }: Probe, step: readonly number[]): boolean {
  const isNear = (target: number, i: number): boolean =>
    Math.abs(point[i] + step[i] - target) < NEAR;
  return value >= known.value && value < known.value + NEAR_VALUE && known.point.every(isNear);
}

function boundsOf({ start, lower = [], upper = [] }: Problem): Constraint[] {
  return [
    ...lower.map((bound, axis) => ({ weights: along(start, axis, -1), most: -bound })),
    ...upper.map((bound, axis) => ({ weights: along(start, axis, 1), most: bound })),
  ].filter(({ most }) => most < Infinity);
}

function along(point: readonly number[], axis: number, sign: number): number[] {
  return point.map((_, i) => (i === axis ? sign : 0));
}

function probe({ objective }: Problem, point: number[]): Probe {
  const size = point.length;
  const gradient = point.map(() => 0);
  const hessian = new Float64Array(size * size);
  for (let i = 0; i < size; i++) hessian[i * size + i] = 1;
  return { point, value: objective(point, gradient, hessian), gradient, hessian };
}

function searchLine(
  problem: Problem,
  from: Probe,
  step: number[],
  gain: number,
): Probe | undefined {
  const { lower, upper } = problem;
  for (let tries = 0, share = 1; tries < MAX_BACKTRACKS; tries++) {
    const point = from.point.map((value, i) => {
      const moved = value + share * step[i];
      // A step that ends on a bound misses it by rounding, to either side.
      const slack = 1e-12 * Math.abs(value) + 1e-16;
      if (lower && moved < lower[i] + slack) return lower[i];
      return upper && moved > upper[i] - slack ? upper[i] : moved;
    });
    const trial = probe(problem, point);
    const rise = trial.value - from.value;
    if (Number.isFinite(rise) && rise <= -SUFFICIENT_GAIN * share * gain) return trial;
    const parabolaLow = (0.5 * share * gain) / (rise + share * gain);
    share *= parabolaLow > 0.1 ? Math.min(parabolaLow, 0.5) : 0.1;
  }
  return undefined;
}
