import { fitQuantile } from '../regression/quantile-regression.ts';
import { sampleOf } from '../regression/sample.ts';
import { extendSpan } from '../regression/small-matrix.ts';
import { dot } from '../vectors.ts';

/** One week's simple returns, and the state variables at the end of the week before. */
export interface StateWeek {
  firm: number;
  market: number;
  state: readonly number[];
}

export interface StateCovar {
  /** The positions of the state variables that were used: those that add to the ones before. */
  variables: number[];
  /** The firm's tail quantile and its median: an intercept, then one for each variable. */
  firmTail: number[];
  firmMedian: number[];
  /** The market's tail quantile: likewise, and last the slope b on the firm's return. */
  marketTail: number[];
  /** For the last week, with V the firm's quantiles: −(a + γ·M + b·V_tail) and b·(V_median − V_tail). */
  covar: number;
  deltaCovar: number;
}

/**
 * Adrian and Brunnermeier's time-varying CoVaR. `previous` only saves time.
 * Undefined if the firm's return is constant, or follows from the state.
 */
export function stateCovar(
  weeks: readonly StateWeek[],
  level: number,
  previous?: StateCovar,
): StateCovar | undefined {
  const span: number[][] = [];
  extendSpan(span, new Array<number>(weeks.length).fill(1));
  const columns = weeks[0].state.map((_, at) => weeks.map(({ state }) => state[at]));
  const variables = [...columns.keys()].filter((at) => extendSpan(span, columns[at]));
  // Units such as currency amounts would swamp the intercept in the search's tests of independence.
  const scales = variables.map(
    (at) => 2 ** Math.round(Math.log2(dot(columns[at], columns[at])) / 2),
  );
  const units = [1, ...scales, 1];
  const rows = weeks.map(({ state }) => [1, ...variables.map((at, k) => state[at] / scales[k])]);
  const starts = previous?.variables.join() === variables.join() ? previous : undefined;
  const fit = (
    regressors: number[][],
    response: number[],
    at: number,
    start?: number[],
  ): number[] | undefined =>
    fitQuantile(
      sampleOf(regressors, response),
      at,
      start?.map((value, k) => value * units[k]),
    )?.coefficients.map((value, k) => value / units[k]);

  const returns = weeks.map(({ firm }) => firm);
  const firmTail = fit(rows, returns, level, starts?.firmTail);
  const firmMedian = fit(rows, returns, 0.5, starts?.firmMedian);
  const marketTail = fit(
    rows.map((row, week) => [...row, returns[week]]),
    weeks.map(({ market }) => market),
    level,
    starts?.marketTail,
  );
  if (!firmTail || !firmMedian || !marketTail) return undefined;
  const now = [1, ...variables.map((at) => weeks[weeks.length - 1].state[at])];
  const [tail, median] = [dot(now, firmTail), dot(now, firmMedian)];
  const covar = -dot([...now, tail], marketTail);
  const deltaCovar = marketTail[now.length] * (median - tail);
  return { variables, firmTail, firmMedian, marketTail, covar, deltaCovar };
}
