import {
  type Coefficient,
  type Fit,
  isRefusal,
  type Refusal,
} from '../../../models/regression/fit.ts';
import { fitLeastSquares } from '../../../models/regression/ordinary-least-squares.ts';
import { type Errors, neweyWestLags } from '../../../models/regression/standard-errors.ts';
import type { TestResult } from '../../../models/statistics/test-result.ts';
import { columnOf, completeRows, countFirms, type Row } from './table-rows.ts';

export const CONSTANT = 'constant';
/** The level at which a study's sentences call something significant. */
export const SIGNIFICANCE = 0.05;

export interface Term extends Coefficient {
  name: string;
}

export interface Regression {
  outcome: string;
  method: string;
  errors: Errors['kind'] | 'bootstrap';
  observations: number;
  firms: number;
  terms: Term[];
  neweyWestLags?: number;
  adjustedRSquared?: number;
  withinRSquared?: number;
  pseudoRSquared?: number;
  instruments?: number;
  autocorrelation?: TestResult;
  overidentification?: TestResult;
}

export function columnsOf(rows: readonly Row[], terms: readonly string[]): number[][] {
  return terms.map((name) => (name === CONSTANT ? rows.map(() => 1) : columnOf(rows, name)));
}

export function namedTerms(names: readonly string[], { coefficients }: Fit): Term[] {
  return names.map((name, at) => ({ name, ...coefficients[at] }));
}

/** Least squares with a constant on the rows that have every variable, or why there is none. */
export function regress(
  all: readonly Row[],
  outcome: string,
  by: readonly string[],
  kind: Errors['kind'],
): Regression | string {
  const rows = completeRows(all, [outcome, ...by]);
  const terms = [CONSTANT, ...by];
  const errors = { kind, firms: rows.map(({ firm }) => firm), lags: neweyWestLags(rows.length) };
  const fit = fitLeastSquares(columnOf(rows, outcome), columnsOf(rows, terms), errors);
  if (isRefusal(fit)) return whyRefused(fit, rows, terms);
  return {
    outcome,
    method: 'least_squares',
    errors: kind,
    ...(kind === 'newey_west' && { neweyWestLags: errors.lags }),
    observations: rows.length,
    firms: countFirms(rows),
    terms: namedTerms(terms, fit),
    adjustedRSquared: fit.adjustedRSquared,
  };
}

/** The cause of a refusal, as a clause. */
export function whyRefused(
  refusal: Refusal,
  rows: readonly Row[],
  terms: readonly string[],
): string {
  switch (refusal.fault) {
    case 'few_firms':
      return `there are too few firms (${countFirms(rows)}, and it takes ${refusal.fewest})`;
    case 'few_rows':
      return `there are too few rows (${rows.length}, and it takes ${refusal.fewest})`;
    case 'few_periods':
      return 'there are too few periods in a row';
    case 'collinear':
      return `${terms[refusal.column]} is collinear with the rest of the model`;
    case 'constant_response':
      return 'the outcome does not vary';
    case 'separated':
      return 'the terms part the ones from the zeros without error, so the estimates are infinite';
    case 'unstable':
      return 'the estimates rest on too few of the firms';
  }
}
