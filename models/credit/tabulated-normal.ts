import { normalCdf, normalDensity, normalQuantile } from '../statistics/normal.ts';

const LOWEST = -12;
const HIGHEST = 8;
const STEPS_PER_UNIT = 64;

/** Φ and φ, side by side, at each step. */
const TABLE = Float64Array.from({ length: 2 * ((HIGHEST - LOWEST) * STEPS_PER_UNIT + 1) }, (_, i) =>
  (i % 2 ? normalDensity : normalCdf)(LOWEST + (i >> 1) / STEPS_PER_UNIT),
);

/** Φ(x) to five significant digits or better, for inner loops: a cubic from the nearest step. */
export function tabulatedCdf(x: number): number {
  if (x >= HIGHEST) return 1;
  // So far out, the first terms of the tail expansion are enough.
  if (x <= LOWEST) return (normalDensity(x) / -x) * (1 - 1 / (x * x + 3));
  const step = ((x - LOWEST) * STEPS_PER_UNIT + 0.5) | 0;
  const at = LOWEST + step / STEPS_PER_UNIT;
  const h = x - at;
  const slope = 1 + h * (h * (at * at - 1) * (1 / 6) - 0.5 * at);
  return TABLE[2 * step] + TABLE[2 * step + 1] * h * slope;
}

const SLICES = 2048;
/** The slices at either end, where Φ⁻¹ bends too much for a straight line. */
const OUTER_SLICES = 16;
const QUANTILES = Float64Array.from({ length: SLICES + 1 }, (_, i) => normalQuantile(i / SLICES));

/** Φ⁻¹(p) to within 0.0002, for inner loops. */
export function tabulatedQuantile(p: number): number {
  const slice = (p * SLICES) | 0;
  if (slice < OUTER_SLICES || slice >= SLICES - OUTER_SLICES) return normalQuantile(p);
  return QUANTILES[slice] + (p * SLICES - slice) * (QUANTILES[slice + 1] - QUANTILES[slice]);
}
