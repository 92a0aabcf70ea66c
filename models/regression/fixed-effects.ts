import { meanOf } from '../statistics/moments.ts';
import { dot } from '../vectors.ts';
import {
  type Column,
  faultInResponse,
  type Fit,
  isRefusal,
  lackOfFirms,
  type Panel,
  type Refusal,
  rowsByKey,
} from './fit.ts';
import { residualsOf } from './linear-weights.ts';
import { fitLeastSquares } from './ordinary-least-squares.ts';
import { extendSpan } from './small-matrix.ts';

/** What is left of a column is rounding if it is under this share of its length. */
const ROUNDING = 1e-9;

export interface FixedEffectsFit extends Fit {
  /** The share that the columns explain of what the effects leave. */
  withinRSquared: number;
}

/**
 * Least squares with an effect for each firm and each period, and errors clustered by firm. It is
 * exact on unbalanced panels, where taking out the two means in turn is not.
 */
export function fitFixedEffects(panel: Panel): FixedEffectsFit | Refusal {
  const { response, columns, firms, periods } = panel;
  const lack = lackOfFirms(firms, columns.length);
  if (lack) return lack;
  const byFirm = rowsByKey(firms);
  const span: number[][] = [];
  for (const period of new Set(periods)) {
    const dummy = periods.map((each) => Number(each === period));
    extendSpan(span, lessGroupMeans(dummy, byFirm));
  }
  if (span.length === 0) return { fault: 'few_periods' };
  const within = (column: Column): number[] => {
    const centred = lessGroupMeans(column, byFirm);
    const along = span.map((axis) => dot(axis, centred));
    return withoutRounding(residualsOf(centred, span, along), column);
  };
  const absorbed = byFirm.length + span.length;
  const fit =
    faultInResponse(response, absorbed + columns.length) ??
    fitLeastSquares(within(response), columns.map(within), { kind: 'clustered', firms }, absorbed);
  return isRefusal(fit) ? fit : { coefficients: fit.coefficients, withinRSquared: fit.rSquared };
}

/** Each value less the mean of its group of rows. NaN stands for none, and stays. */
export function lessGroupMeans(column: Column, groups: readonly number[][]): number[] {
  const centred = [...column];
  for (const rows of groups) {
    const values = rows.map((row) => column[row]).filter((value) => !Number.isNaN(value));
    // The mean of equal values may differ from them in the last bit, which would pass for data.
    const mean = values.every((value) => value === values[0]) ? values[0] : meanOf(values);
    for (const row of rows) centred[row] -= mean;
  }
  return centred;
}

function withoutRounding(rest: number[], whole: Column): number[] {
  return dot(rest, rest) > ROUNDING ** 2 * dot(whole, whole) ? rest : rest.fill(0);
}
