import type { Estimate } from '../models/credit/tally.ts';
import { runPython, testDataPath } from './peers.ts';

export type Climate = 'calm' | 'crisis';

export const RATE = 0.02;

/** One DIP by 500,000 importance-sampled scenarios in NumPy. Its time leaves out start-up. */
export interface Baseline {
  dip: number;
  relative_error: number;
  seconds: number;
}

const baselines = new Map<Climate, Baseline>();

/** A simulated system of 183 firms. */
export function portfolioPath(climate: Climate): string {
  return `test/fixtures/simulated-portfolios/portfolio-${climate}.csv`;
}

/** Runs the baseline, once for all the benchmarks of a run. */
export function dipBaseline(climate: Climate = 'crisis'): Baseline {
  const script = testDataPath('reference', 'dip_baseline.py');
  const baseline =
    baselines.get(climate) ??
    (runPython([script, portfolioPath(climate), String(RATE)]) as Baseline);
  baselines.set(climate, baseline);
  return baseline;
}

export function checkAgainst(
  { dip, relative_error }: Baseline,
  { value, standardError }: Estimate,
): void {
  if (Math.abs(value - dip) <= 4 * Math.hypot(standardError, dip * relative_error)) return;
  throw new Error(`the DIP is ${value} ± ${standardError}, but the baseline's is ${dip}.`);
}
