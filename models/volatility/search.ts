import { minimiseFrom, type Minimum } from '../optimise/minimise.ts';
import type { GarchModel, GarchSpecification, GarchStart } from './garch.ts';
import { generalLikelihood, layoutOf } from './general-likelihood.ts';
import { garchLikelihood, gjrLikelihood } from './normal-likelihood.ts';

/** As a share of the returns' variance. It keeps σ² positive through a run of flat days. */
const MIN_OMEGA = 1e-8;

/** The likelihood often has a peak with long memory and another with short, so try each kind. */
const STARTS = [
  { alpha: 0.15, beta: 0.75 },
  { alpha: 0.01, beta: 0.985 },
  { alpha: 0.6, beta: 0.1 },
];

/** The least, the first tried and the most of 1/ν and of ξ. */
export const SHAPES = { least: [1 / 500, 0.1], first: [1 / 6, 1], most: [1 / 2.05, 10] };
/** The sum of the φ stays below 1, where returns would drift without end. */
const MAX_AR_SUM = 0.99;

/** Adds the AR terms and the errors' shape, from the bare model's peak and from a usual one. */
export function searchGeneral(
  bare: Minimum | undefined,
  returns: Float64Array,
  specification: GarchSpecification,
  start: GarchStart,
): Minimum | undefined {
  const { model, lags } = specification;
  const { size } = layoutOf(specification);
  const { starts, lower, weights } = varianceSpace(model);
  const whole = (variance: number[], ar: number, shapes: number[]): number[] =>
    [...variance, ...new Array<number>(lags).fill(ar), ...shapes].slice(0, size);
  const [zeros, unbounded] = [0, Infinity].map((value) => lower.map(() => value));
  return minimiseFrom(
    [...(bare ? [bare.point] : []), starts[0]].map((first) => whole(first, 0, SHAPES.first)),
    {
      objective: generalLikelihood(returns, specification, start),
      steepNearZero: [1],
      lower: whole(lower, -Infinity, SHAPES.least),
      upper: whole(unbounded, Infinity, SHAPES.most),
      constraints: [
        { weights: whole(weights, 0, [0, 0]), most: 1 },
        ...(lags > 0 ? [{ weights: whole(zeros, 1, [0, 0]), most: MAX_AR_SUM }] : []),
      ],
      tolerance: 1e-7,
    },
  );
}

/** For a constant mean and normal errors, by Newton's method. */
export function searchBare(
  returns: Float64Array,
  model: GarchModel,
  start: GarchStart,
): Minimum | undefined {
  const { starts, lower, weights } = varianceSpace(model);
  return minimiseFrom(starts, {
    objective: (model === 'gjr' ? gjrLikelihood : garchLikelihood)(returns, start),
    hasExactHessian: true,
    steepNearZero: [1],
    lower,
    constraints: [{ weights, most: 1 }],
  });
}

/** For (μ, ω, up, down, β): where to start, the lower bounds, and the weights in persistence. */
function varianceSpace(model: GarchModel): {
  starts: number[][];
  lower: number[];
  weights: number[];
} {
  const newsShares = model === 'gjr' ? [0.5, 0.5] : [1];
  return {
    starts: STARTS.map(({ alpha, beta }) => [
      0,
      1 - alpha - beta,
      ...newsShares.map(() => alpha),
      beta,
    ]),
    lower: [-Infinity, MIN_OMEGA, ...newsShares.map(() => 0), 0],
    weights: [0, 0, ...newsShares, 1],
  };
}
