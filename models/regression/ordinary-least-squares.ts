import { covarianceOf } from '../statistics/moments.ts';
import { dot } from '../vectors.ts';
import {
  type Column,
  faultInResponse,
  type Fit,
  isRefusal,
  lackOfFirms,
  type Refusal,
} from './fit.ts';
import { linearWeights, residualsOf } from './linear-weights.ts';
import { coefficientOf, type Errors, standardErrorOf } from './standard-errors.ts';

export interface LinearFit extends Fit {
  residualSquares: number;
  rSquared: number;
  adjustedRSquared: number;
}

/**
 * A constant needs its own column of ones. `absorbed` counts the effects that have already been
 * taken out of the response and the columns.
 */
export function fitLeastSquares(
  response: Column,
  columns: readonly Column[],
  errors: Errors,
  absorbed = 0,
): LinearFit | Refusal {
  const unknowns = columns.length + absorbed;
  const weights =
    (errors.kind === 'clustered' ? lackOfFirms(errors.firms, columns.length) : undefined) ??
    faultInResponse(response, unknowns) ??
    linearWeights(columns);
  if (isRefusal(weights)) return weights;
  const estimates = weights.map((each) => dot(each, response));
  const residuals = residualsOf(response, columns, estimates);
  const residualSquares = dot(residuals, residuals);
  const variance = covarianceOf(response, response);
  return {
    coefficients: weights.map((each, at) =>
      coefficientOf(estimates[at], ...standardErrorOf(each, residuals, unknowns, errors)),
    ),
    residualSquares,
    rSquared: 1 - residualSquares / (response.length - 1) / variance,
    adjustedRSquared: 1 - residualSquares / (response.length - unknowns) / variance,
  };
}
