/** Keeps Φ⁻¹(pd) finite however wide the spread. */
export const HIGHEST_PD = 0.9999;

export interface CdsTerms {
  /** The risk-free rate, continuously compounded; it may be zero or negative. */
  rate: number;
  recovery: number;
  maturityYears: number;
}

/**
 * The one-year risk-neutral default probability a·s/(a·(1 − R) + b·s) of a CDS spread s,
 * with a = ∫₀ᵀe^(−rt)dt and b = ∫₀ᵀt·e^(−rt)dt.
 */
export function defaultProbability(spread: number, terms: CdsTerms): number {
  const meanTime = terms.maturityYears * discountedMeanTime(terms.rate * terms.maturityYears);
  return Math.min(HIGHEST_PD, spread / (1 - terms.recovery + meanTime * spread));
}

/** b/(a·T) at x = r·T. Near zero the closed form cancels, so its series stands in. */
function discountedMeanTime(x: number): number {
  return Math.abs(x) < 0.01 ? 1 / 2 - x / 12 + x ** 3 / 720 : 1 / x - 1 / Math.expm1(x);
}
