import { ascending, uniformRank } from '../statistics/ranks.ts';
import { fitGarch } from '../volatility/fit-garch.ts';
import {
  advanceGarch,
  ewmaParameters,
  filterGarch,
  type GarchFilter,
  type GarchSpecification,
} from '../volatility/garch.ts';

/** One series' own model, run up to some day. Plain data. */
export interface Margin {
  filter: GarchFilter;
  /** −1 if a rise is distress, so that low ranks always are. */
  sign: 1 | -1;
  /** The signed residuals of the fit's window, ascending. */
  residuals: Float64Array;
  /** The fit failed, so EWMA with normal errors stands in. */
  isFallback: boolean;
}

export interface MarginOptions extends GarchSpecification {
  ewmaDecay: number;
}

/** The model, and the rank of each day's residual. */
export function fitMargin(
  logChanges: readonly number[],
  sign: Margin['sign'],
  options: MarginOptions,
): { margin: Margin; ranks: Float64Array } {
  const fit = fitGarch(logChanges, options);
  const isFallback = typeof fit === 'string';
  const filter = filterGarch(
    isFallback ? ewmaParameters(options.ewmaDecay) : fit.parameters,
    logChanges,
  );
  const signed = Float64Array.from(filter.residuals.splice(0), (residual) => sign * residual);
  const residuals = ascending(signed);
  const ranks = signed.map((residual) => uniformRank(residuals, residual));
  return { margin: { filter, sign, residuals, isFallback }, ranks };
}

/** Commits one day, and returns its residual's rank among the window's. NaN without a change. */
export function advanceMargin({ filter, sign, residuals }: Margin, logChange: number): number {
  advanceGarch(filter, logChange);
  return uniformRank(residuals, sign * (filter.residuals.pop() ?? NaN));
}
