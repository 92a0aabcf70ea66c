import { normalCdf } from '../statistics/normal.ts';
import { student } from '../statistics/student.ts';
import { dot, sum } from '../vectors.ts';
import { type Coefficient, type Column, rowsByKey } from './fit.ts';

/** What the errors allow for. Each has the small-sample factor that Stata gives it. */
export type Errors =
  | { kind: 'classical' }
  /** White's, as HC1. */
  | { kind: 'robust' }
  /** For rows in order of time. */
  | { kind: 'newey_west'; lags: number }
  | { kind: 'clustered'; firms: readonly string[] };

/** Newey and West's rule of thumb. */
export function neweyWestLags(rows: number): number {
  return Math.floor(4 * (rows / 100) ** (2 / 9));
}

/** Without degrees of freedom, the test is by the normal law. */
export function coefficientOf(
  estimate: number,
  standardError: number,
  degrees?: number,
): Coefficient {
  const cdf = degrees === undefined ? normalCdf : student(degrees).cdf;
  return { estimate, standardError, pValue: 2 * cdf(-Math.abs(estimate / standardError)) };
}

/** The error of an estimate that is `weights` times the response, with its degrees of freedom. */
export function standardErrorOf(
  weights: Column,
  residuals: Column,
  unknowns: number,
  errors: Errors,
): [standardError: number, degrees: number] {
  const rows = residuals.length;
  const spare = rows - unknowns;
  if (errors.kind === 'classical') {
    return [Math.sqrt((dot(weights, weights) * dot(residuals, residuals)) / spare), spare];
  }
  const pulls = weights.map((weight, row) => weight * residuals[row]);
  if (errors.kind === 'clustered') {
    const totals = rowsByKey(errors.firms).map((own) => sum(own.map((row) => pulls[row])));
    const factor = (totals.length / (totals.length - 1)) * ((rows - 1) / spare);
    return [Math.sqrt(factor * dot(totals, totals)), totals.length - 1];
  }
  const lags = errors.kind === 'newey_west' ? errors.lags : 0;
  let variance = dot(pulls, pulls);
  for (let lag = 1; lag <= lags; lag++) {
    variance += 2 * (1 - lag / (lags + 1)) * dot(pulls.slice(lag), pulls);
  }
  return [Math.sqrt((variance * rows) / spare), spare];
}
