import { minimise, type Objective } from '../optimise/minimise.ts';
import { normalDensity } from '../statistics/normal.ts';
import type { ConditionalDefaults } from './conditional-defaults.ts';
import { distance, innerProduct } from '../vectors.ts';

/** A point of the factor space that is locally the likeliest, given the event. */
export interface Mode {
  centre: Float64Array;
  /** ln(bound on P(event | Y)) − |Y|²/2 there. */
  height: number;
}

const LARGEST_FIRMS_TRIED = 4;
const START_DISTANCE = 3;
const TOLERANCE = 0.02;
/** Modes nearer than this are one. */
const LEAST_GAP = 1;
/** Modes this far below the highest, in logs, hold too little of the event to matter. */
const DEEPEST_DROP = 10;

/**
 * The ways into the event, highest first. There can be several (one giant firm, two regions), so
 * the climb starts from each end of each axis and from the failure of each of the largest firms.
 */
export function eventModes(defaults: ConditionalDefaults, loadings: readonly number[][]): Mode[] {
  const { factors, losses } = defaults;
  const axes = Array.from({ length: 2 * factors }, (_, end) =>
    Array.from({ length: factors }, (_, k) => (k === end >> 1 ? (-1) ** end : 0)),
  );
  const largest = Array.from(losses.keys())
    .sort((a, b) => losses[b] - losses[a])
    .slice(0, LARGEST_FIRMS_TRIED)
    .map((firm) => loadings[firm]);
  const peaks = [...axes, ...largest]
    .map((direction) => {
      const scale = -START_DISTANCE / (Math.hypot(...direction) || 1);
      return climb(
        defaults,
        loadings,
        direction.map((part) => scale * part),
      );
    })
    .sort((a, b) => b.height - a.height);
  const modes: Mode[] = [];
  for (const peak of peaks) {
    const isNew = modes.every(({ centre }) => distance(centre, peak.centre) > LEAST_GAP);
    if (isNew && peak.height > peaks[0].height - DEEPEST_DROP) modes.push(peak);
  }
  return modes;
}

function climb(
  defaults: ConditionalDefaults,
  loadings: readonly number[][],
  start: number[],
): Mode {
  const { factors } = defaults;
  const values = new Float64Array(factors);
  const objective: Objective = (point, gradient, hessian) => {
    values.set(point);
    defaults.condition(values);
    const slope = slopeOfBound(defaults, loadings);
    // Gauss and Newton's curvature, taking the log bound as −½·(distance to the event)².
    const bend = 1 / Math.max(1e-12, -2 * defaults.logBound);
    for (let k = 0; k < factors; k++) {
      gradient[k] = values[k] - slope[k];
      for (let j = 0; j <= k; j++)
        hessian[k * factors + j] = Number(j === k) + bend * slope[k] * slope[j];
    }
    return innerProduct(values, values) / 2 - defaults.logBound;
  };
  const { point, value } = minimise({
    objective,
    start,
    hasExactHessian: true,
    tolerance: TOLERANCE,
  });
  return { centre: Float64Array.from(point), height: -value };
}

/** The gradient of the log bound in the factors. */
function slopeOfBound(defaults: ConditionalDefaults, loadings: readonly number[][]): Float64Array {
  const { firms, factors, thresholds, common, own, chances, growth } = defaults;
  const slope = new Float64Array(factors);
  for (let i = 0; i < firms; i++) {
    const density = normalDensity((thresholds[i] - common[i]) / own[i]) / own[i];
    const pull = (density * (growth[i] - 1)) / (1 + chances[i] * (growth[i] - 1));
    for (let k = 0; k < factors; k++) slope[k] -= pull * loadings[i][k];
  }
  return slope;
}
