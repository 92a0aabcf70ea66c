import type { RankSampler } from '../copulas/vine-sampler.ts';
import type { Random } from '../random.ts';
import { normalQuantile } from '../statistics/normal.ts';
import { skewedStudentQuantile } from '../statistics/skewed-student.ts';
import type { GarchFilter, GarchParameters } from '../volatility/garch.ts';
import type { Margin } from './margin.ts';

export interface Horizon {
  days: number;
  paths: number;
}

/** Each series' log change over the horizon, on each path. */
export function simulateChanges(
  margins: readonly Margin[],
  sampler: RankSampler,
  { days, paths }: Horizon,
  random: Random,
): Float64Array[] {
  const changes = margins.map(() => new Float64Array(paths));
  const garchPaths = margins.map((margin) => new GarchPath(margin));
  for (let path = 0; path < paths; path++) {
    sampler.restart();
    for (const garchPath of garchPaths) garchPath.restart();
    for (let day = 0; day < days; day++) {
      const ranks = sampler.draw(random);
      for (let i = 0; i < garchPaths.length; i++) changes[i][path] += garchPaths[i].step(ranks[i]);
    }
  }
  return changes;
}

/** `advanceGarch` for one path at a time, without its allocations. */
class GarchPath {
  private readonly origin: GarchFilter;
  private readonly isReversed: boolean;
  private readonly errorAt: (p: number) => number;
  private readonly ar: Float64Array;
  private readonly recent: Float64Array;
  private variance = 0;

  constructor({ filter, sign }: Margin) {
    this.origin = filter;
    this.isReversed = sign < 0;
    this.errorAt = errorQuantileOf(filter.parameters);
    this.ar = Float64Array.from(filter.parameters.ar ?? []);
    this.recent = new Float64Array(this.ar.length);
  }

  restart(): void {
    this.variance = this.origin.variance;
    this.recent.set(this.origin.recent ?? []);
  }

  /** The day's log change. */
  step(rank: number): number {
    const { ar, recent, variance } = this;
    const { mean, omega, alpha, gamma, beta } = this.origin.parameters;
    const error = Math.sqrt(variance) * this.errorAt(this.isReversed ? 1 - rank : rank);
    let change = mean + error;
    for (let lag = ar.length - 1; lag >= 0; lag--) {
      change += ar[lag] * recent[lag];
      recent[lag] = lag > 0 ? recent[lag - 1] : change;
    }
    this.variance = omega + (error < 0 ? alpha + gamma : alpha) * error * error + beta * variance;
    return change;
  }
}

/** Tables are built once for each fit. */
const errorQuantiles = new WeakMap<GarchParameters, (p: number) => number>();

function errorQuantileOf(parameters: GarchParameters): (p: number) => number {
  const { degrees, skew = 1 } = parameters;
  if (degrees === undefined) return normalQuantile;
  const quantile = errorQuantiles.get(parameters) ?? skewedStudentQuantile(degrees, skew);
  errorQuantiles.set(parameters, quantile);
  return quantile;
}
