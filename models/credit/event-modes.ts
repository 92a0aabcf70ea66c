import { normalDensity } from '../statistics/normal.ts';
import type { ConditionalDefaults } from './conditional-defaults.ts';
import { dot } from './portfolio.ts';

/** A point of the factor space that is locally the likeliest, given the event. */
export interface Mode {
  centre: Float64Array;
  /** ln(bound on P(event | Y)) − |Y|²/2 there. */
  height: number;
}

const LARGEST_FIRMS_TRIED = 4;
const START_DISTANCE = 3;
const MOST_STEPS = 30;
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
      const start = Float64Array.from(direction, (part) => scale * part);
      return climb(defaults, loadings, start);
    })
    .sort((a, b) => b.height - a.height);
  const modes: Mode[] = [];
  for (const peak of peaks) {
    const isNew = modes.every(({ centre }) => distance(centre, peak.centre) > LEAST_GAP);
    if (isNew && peak.height > peaks[0].height - DEEPEST_DROP) modes.push(peak);
  }
  return modes;
}

function distance(from: Float64Array, to: Float64Array): number {
  return Math.hypot(...from.map((part, k) => part - to[k]));
}

function climb(
  defaults: ConditionalDefaults,
  loadings: readonly number[][],
  start: Float64Array,
): Mode {
  const visit = (centre: Float64Array): Mode => {
    defaults.condition(centre);
    return { centre, height: defaults.logBound - dot(centre, centre) / 2 };
  };
  let best = visit(start);
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const { centre, height } = best;
    const step = gaussNewtonStep(defaults, loadings, centre);
    for (let length = 1; length > 0.01 && best.height === height; length /= 2) {
      const trial = visit(centre.map((part, k) => part + length * step[k]));
      if (trial.height > height) best = trial;
    }
    if (best.height < height + 1e-3) break;
  }
  return best;
}

/** Takes the log bound B as −½·(distance to the event)², whose curvature is ∇B·∇Bᵀ/(2B). */
function gaussNewtonStep(
  { firms, factors, thresholds, common, own, chances, growth, logBound }: ConditionalDefaults,
  loadings: readonly number[][],
  centre: Float64Array,
): Float64Array {
  const slope = new Float64Array(factors);
  for (let i = 0; i < firms; i++) {
    const density = normalDensity((thresholds[i] - common[i]) / own[i]) / own[i];
    const pull = (density * (growth[i] - 1)) / (1 + chances[i] * (growth[i] - 1));
    for (let k = 0; k < factors; k++) slope[k] -= pull * loadings[i][k];
  }
  const ascent = slope.map((part, k) => part - centre[k]);
  const damping = dot(slope, ascent) / (dot(slope, slope) + Math.max(1e-12, -2 * logBound));
  return ascent.map((part, k) => part - damping * slope[k]);
}
