import type { Estimate } from '../models/statistics/estimate.ts';
import { csvLine } from '../streams/messages/csv.ts';
import { scratchFile } from './command.ts';
import { runPython, testDataPath } from './peers.ts';

export type Regime = 'calm' | 'crisis';

export const RATE = 0.02;

/** A peer's DIP, such as the baseline's 500,000 scenarios in NumPy. Its time leaves out start-up. */
export interface Baseline {
  dip: number;
  relative_error: number;
  seconds: number;
}

export interface PortfolioRow {
  liabilities: number;
  recovery: number;
  pd: number;
  loadings: number[];
}

const baselines = new Map<Regime, Baseline>();

/** A simulated system of 183 firms. */
export function portfolioPath(regime: Regime): string {
  return `test/fixtures/simulated-portfolios/portfolio-${regime}.csv`;
}

/** Writes firms as `tailwatch dip` and the baseline read them, and returns the path. */
export function portfolioFile(firms: readonly PortfolioRow[]): string {
  const factors = firms[0].loadings.map((_, k) => `loading_${k + 1}`);
  const lines = firms.map(({ liabilities, recovery, pd, loadings }, position) =>
    csvLine([`F${position}`, liabilities, recovery, pd, ...loadings]),
  );
  const header = csvLine(['id', 'liabilities', 'recovery', 'pd', ...factors]);
  return scratchFile('portfolio.csv', header + lines.join(''));
}

export function baselineOn(path: string): Baseline & { psd: number } {
  const script = testDataPath('reference', 'dip_baseline.py');
  return runPython([script, path, String(RATE)]) as Baseline & { psd: number };
}

/** The baseline on a simulated system: the middle time of three, once for all the benchmarks. */
export function dipBaseline(regime: Regime = 'crisis'): Baseline {
  const baseline =
    baselines.get(regime) ??
    [0, 1, 2].map(() => baselineOn(portfolioPath(regime))).sort((a, b) => a.seconds - b.seconds)[1];
  baselines.set(regime, baseline);
  return baseline;
}

export function checkAgainst(
  { dip, relative_error }: Omit<Baseline, 'seconds'>,
  { value, standardError }: Estimate,
): void {
  if (Math.abs(value - dip) <= 4 * Math.hypot(standardError, dip * relative_error)) return;
  throw new Error(`Tailwatch has ${value} ± ${standardError}, but its peer has ${dip}.`);
}
