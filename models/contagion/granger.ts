import { factorise, solveLower } from '../optimise/cholesky.ts';
import { chiSquareTail } from '../statistics/chi-square.ts';
import { ljungBox } from '../statistics/ljung-box.ts';
import { meanOf, standardDeviationOf } from '../statistics/moments.ts';
import { dot } from '../vectors.ts';
import { fitGarchRegression, type GarchRegression } from './garch-regression.ts';
import { designFactor, projections } from './least-squares.ts';

const MOST_ARCH_ORDER = 4;
const WHITENESS = { lags: 10, level: 0.05 };
/** Lags are held to what leaves this many observations for each coefficient. */
const OBSERVATIONS_PER_COEFFICIENT = 5;

export interface GrangerTest {
  pValue: number;
  /** Wald's, with `lags` degrees of freedom. */
  statistic: number;
  lags: number;
  archOrder: number;
}

export const GRANGER_FAILURES = {
  collinear: 'a series is constant, or repeats another',
  no_convergence: 'the search for the best parameters did not converge',
  autocorrelated: 'the residuals are autocorrelated at every lag order',
  heteroscedastic: 'the squared residuals are autocorrelated at every ARCH order',
} as const;

export type GrangerFailure = keyof typeof GRANGER_FAILURES;

/**
 * Tests whether `cause` helps to predict `effect`, in levels. The effect is regressed on k lags of
 * itself and k + 1 of the cause and of each control. The last lag is left out of the test, which
 * keeps the statistic χ² even if the series are integrated.
 */
export function grangerTest(
  cause: readonly number[],
  effect: readonly number[],
  controls: readonly (readonly number[])[] = [],
  mostLags = 20,
): GrangerTest | GrangerFailure {
  const [y, ...others] = [effect, cause, ...controls].map(standardised);
  const affordable = y.length / OBSERVATIONS_PER_COEFFICIENT / (others.length + 1) - 1;
  const most = Math.max(1, Math.min(mostLags, Math.floor(affordable)));
  let [lags, archOrder] = [lagOrder(y, others[0], most), 1];
  if (lags === undefined) return 'collinear';
  for (;;) {
    const fit = fitGarchRegression(laggedRows(y, others, lags), y.slice(lags + 1), archOrder);
    if (!fit) return 'no_convergence';
    if (!isWhite(fit.standardised)) {
      if (++lags > most) return 'autocorrelated';
    } else if (!isWhite(fit.standardised.map((residual) => residual ** 2))) {
      if (++archOrder > MOST_ARCH_ORDER) return 'heteroscedastic';
    } else {
      const statistic = waldStatistic(fit, lags);
      if (statistic === undefined) return 'collinear';
      return { pValue: chiSquareTail(statistic, lags), statistic, lags, archOrder };
    }
  }
}

/** Holm's correction of p-values for their number, in the order given. */
export function holmAdjusted(pValues: readonly number[]): number[] {
  const adjusted = [...pValues];
  const order = [...pValues.keys()].sort((a, b) => pValues[a] - pValues[b]);
  let highest = 0;
  order.forEach((test, rank) => {
    highest = Math.max(highest, Math.min(1, (order.length - rank) * pValues[test]));
    adjusted[test] = highest;
  });
  return adjusted;
}

/** The cause's lags come first, so that the tested coefficients lead. */
function laggedRows(y: readonly number[], others: readonly number[][], lags: number): number[][] {
  return y.slice(lags + 1).map((_, row) => {
    const before = (series: readonly number[], count: number): number[] =>
      series.slice(row + lags + 1 - count, row + lags + 1).reverse();
    return [...others.flatMap((series) => before(series, lags + 1)), ...before(y, lags), 1];
  });
}

function waldStatistic(
  { coefficients, covariance }: GarchRegression,
  count: number,
): number | undefined {
  const block = Float64Array.from(covariance.slice(0, count).flatMap((row) => row.slice(0, count)));
  if (!factorise(block, count)) return undefined;
  const whitened = solveLower(block, coefficients.slice(0, count));
  return dot(whitened, whitened);
}

function isWhite(values: readonly number[]): boolean {
  return ljungBox(values, WHITENESS.lags) >= WHITENESS.level;
}

function standardised(values: readonly number[]): number[] {
  const [mean, deviation] = [meanOf(values), standardDeviationOf(values)];
  return values.map((value) => (value - mean) / deviation);
}

/**
 * The lag order from 1 to `most` that minimises the BIC of the two series' vector autoregression,
 * ln det Σ + 4k·ln(n)/n, all on one sample. Undefined if the lags are collinear.
 */
function lagOrder(
  first: readonly number[],
  second: readonly number[],
  most: number,
): number | undefined {
  const [a, b] = [first.slice(most), second.slice(most)];
  const rows = a.map((_, at) => {
    const row = [1];
    for (let lag = 1; lag <= most; lag++) row.push(first[most + at - lag], second[most + at - lag]);
    return row;
  });
  const factor = designFactor(rows);
  if (!factor) return undefined;
  const [onA, onB] = [projections(factor, rows, a), projections(factor, rows, b)];
  const criteria = Array.from({ length: most }, (_, index) => {
    const [u, v] = [onA, onB].map((each) => each.slice(0, 2 * index + 3));
    const determinant =
      (dot(a, a) - dot(u, u)) * (dot(b, b) - dot(v, v)) - (dot(a, b) - dot(u, v)) ** 2;
    return Math.log(determinant) + (4 * (index + 1) * Math.log(a.length)) / a.length;
  });
  return criteria.indexOf(Math.min(...criteria)) + 1 || undefined;
}
