import { meanOf } from '../statistics/moments.ts';
import { normalCdf, normalDensity } from '../statistics/normal.ts';
import { dot, sum } from '../vectors.ts';
import {
  faultInResponse,
  type Fit,
  isRefusal,
  lackOfFirms,
  type Panel,
  type Refusal,
} from './fit.ts';
import { combination, linearWeights } from './linear-weights.ts';
import { coefficientOf, standardErrorOf } from './standard-errors.ts';

/** Newton's method needs about ten, unless the estimates are running off to infinity. */
const MOST_STEPS = 50;
/** A step that moves no row's index by more than this is the last. */
const SETTLED = 1e-9;
/** Beyond this the normal density underflows, and a row has long ceased to count. */
const FARTHEST_INDEX = 30;

export interface ProbitFit extends Fit {
  /** McFadden's. */
  pseudoRSquared: number;
}

/** P(response = 1) = Φ(columns·b) by maximum likelihood, with errors clustered by firm. */
export function fitProbit({ response, columns, firms }: Panel): ProbitFit | Refusal {
  const fault = lackOfFirms(firms, columns.length) ?? faultInResponse(response, columns.length);
  if (fault) return fault;
  const signs = response.map((value) => 2 * value - 1);
  let estimates = columns.map(() => 0);
  for (let count = 0; count < MOST_STEPS; count++) {
    const indices = combination(columns, estimates).map((index, row) =>
      Math.max(-FARTHEST_INDEX, Math.min(FARTHEST_INDEX, signs[row] * index)),
    );
    // Newton's step is least squares, with each row weighted by its curvature.
    const slopes = indices.map((index) => normalDensity(index) / normalCdf(index));
    const roots = slopes.map((slope, row) => Math.sqrt(slope * (slope + indices[row])));
    const residuals = slopes.map((slope, row) => (signs[row] * slope) / roots[row]);
    const weights = linearWeights(
      columns.map((column) => column.map((value, row) => value * roots[row])),
    );
    if (isRefusal(weights)) return count === 0 ? weights : { fault: 'separated' };
    const step = weights.map((each) => dot(each, residuals));
    estimates = estimates.map((estimate, at) => estimate + step[at]);
    if (!combination(columns, step).every((move) => Math.abs(move) < SETTLED)) continue;

    const share = meanOf(response);
    const baseline = share * Math.log(share) + (1 - share) * Math.log(1 - share);
    const likelihood = sum(indices.map((index) => Math.log(normalCdf(index))));
    const errors = { kind: 'clustered', firms } as const;
    return {
      coefficients: weights.map((each, at) =>
        coefficientOf(estimates[at], standardErrorOf(each, residuals, columns.length, errors)[0]),
      ),
      pseudoRSquared: 1 - likelihood / response.length / baseline,
    };
  }
  return { fault: 'separated' };
}
