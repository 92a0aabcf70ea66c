import { sum } from './vectors.ts';

/** Firms in a Gaussian factor model: i defaults when F_i·Y + √(1 − |F_i|²)·Z_i < Φ⁻¹(pd_i). */
export interface Portfolio {
  liabilities: number[];
  recoveries: number[];
  /** If given, each recovery is Beta-distributed about its mean, with this α + β. */
  recoveryConcentration?: number;
  pds: number[];
  /** F_i for each firm. All have one length, and |F_i| < 1. */
  loadings: number[][];
  /** The systemic event is a total loss above this share of all liabilities. */
  eventShare: number;
  /** `copsd` is conditional on a firm's asset return being in this lower share of its law. */
  distressShare: number;
}

export const EVENT_SHARE = 0.1;
export const DISTRESS_SHARE = 0.01;

/** A loss equal to the threshold is no event, and rounding must not make it one. */
const TIE_MARGIN = 1e-10;

/** What each firm's creditors lose if it defaults. */
export function lossesOf({ liabilities, recoveries }: Portfolio): number[] {
  return liabilities.map((amount, firm) => amount * (1 - recoveries[firm]));
}

/**
 * Losses in units of the threshold, so that the event is a sum above 1. A firm that is an event
 * on its own is held just above 1: the event stays the same, and is sampled better.
 */
export function scaledLossesOf(portfolio: Portfolio): Float64Array {
  const threshold = portfolio.eventShare * sum(portfolio.liabilities) * (1 + TIE_MARGIN);
  return Float64Array.from(lossesOf(portfolio), (loss) => Math.min(1.05, loss / threshold));
}

/** |F|², the share of a firm's asset variance that the factors explain. */
export function communalityOf(loadings: readonly number[]): number {
  return loadings.reduce((total, loading) => total + loading * loading, 0);
}
