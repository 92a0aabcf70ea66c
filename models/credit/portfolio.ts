import { sum } from '../vectors.ts';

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

/** What each firm's creditors lose if it defaults. */
export function lossesOf({ liabilities, recoveries }: Portfolio): number[] {
  return liabilities.map((amount, firm) => amount * (1 - recoveries[firm]));
}

/**
 * Losses in units of the threshold, so that the event is a sum above 1. A firm that is an event
 * on its own is held just above 1: the event stays the same, and is sampled better. Losses
 * are rounded down to whole `lossUnitsOf`, so sums are exact, and a tie is never taken for an event.
 */
export function scaledLossesOf(portfolio: Portfolio): Float64Array {
  const threshold = portfolio.eventShare * sum(portfolio.liabilities);
  const losses = Float64Array.from(lossesOf(portfolio), (loss) => Math.min(1.05, loss / threshold));
  const units = lossUnitsOf(losses);
  return losses.map((loss) => Math.floor(loss * units) / units);
}

/** The power of two that takes scaled losses to whole numbers whose sum just fits in 32 bits. */
export function lossUnitsOf(scaledLosses: Float64Array): number {
  const total = scaledLosses.reduce((subtotal, loss) => subtotal + loss, 1);
  return 2 ** (30 - Math.floor(Math.log2(total)));
}

/** |F|², the share of a firm's asset variance that the factors explain. */
export function communalityOf(loadings: readonly number[]): number {
  return loadings.reduce((total, loading) => total + loading * loading, 0);
}
