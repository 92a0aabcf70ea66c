import { Random } from '../random.ts';
import { CreditMeasures } from './credit-measures.ts';
import { estimateTally } from './estimate.ts';
import type { Portfolio } from './portfolio.ts';

export interface DipTerms {
  rate: number;
  /** The relative standard error wanted for the system's DIP. */
  precision: number;
  seed: number;
}

const EFFORT = { batches: 32, leastPoints: 128, draws: 256, distress: true };
/** Bounds a run to about a minute, whatever precision is asked for. */
const MOST_POINTS = 2 ** 15;
const MOST_POINTS_TIMES_FIRMS = 2 ** 22;

/** One portfolio's measures, from cold. */
export function measurePortfolio(
  portfolio: Portfolio,
  { rate, precision, seed }: DipTerms,
): CreditMeasures {
  const mostPoints = Math.min(MOST_POINTS, MOST_POINTS_TIMES_FIRMS / portfolio.pds.length);
  const tally = estimateTally(
    portfolio,
    { ...EFFORT, mostPoints, precision },
    new Random(seed, 'dip'),
  );
  return new CreditMeasures(portfolio, tally, rate);
}
