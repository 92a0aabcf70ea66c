import { factorise, solveLower, solveUpper } from '../optimise/cholesky.ts';
import { minimise } from '../optimise/minimise.ts';
import { dot } from '../vectors.ts';
import { crossProducts, designFactor, projections } from './least-squares.ts';

/** y = x·c + e, with the variance h' = ω + Σ α_j·e²_j + β·h. */
export interface GarchRegression {
  coefficients: number[];
  /** e/√h. */
  standardised: number[];
  /** Bollerslev and Wooldridge's robust covariance of the coefficients, by rows. */
  covariance: number[][];
}

/** Each observation's values at some parameters. A search fills the same one again and again. */
interface Path {
  residuals: number[];
  variances: number[];
  /** The derivatives by the parameters: of the variance, and of the log-likelihood. */
  slopes: number[][];
  scores: number[][];
}

/** In log-likelihood. */
const RIDGE_GAIN = 2;

type Rows = readonly (readonly number[])[];

/** Fits by Gaussian quasi-likelihood, from least squares. Undefined if it finds no optimum. */
export function fitGarchRegression(
  rows: Rows,
  responses: readonly number[],
  archOrder: number,
): GarchRegression | undefined {
  const factor = designFactor(rows);
  if (!factor) return undefined;
  const plain = solveUpper(factor, projections(factor, rows, responses));
  const errors = rows.map((row, at) => responses[at] - dot(row, plain));
  const scale = Math.sqrt(dot(errors, errors) / errors.length);
  if (!(scale > 0)) return undefined;
  // The search is for a correction to least squares, in units of its residuals' deviation.
  const scaled = errors.map((error) => error / scale);
  const [zeros, alphas] = [plain.map(() => 0), new Array<number>(archOrder).fill(1)];
  const start = [...zeros, 0.2, ...alphas.map(() => 0.1 / archOrder), 0.7];
  const path = emptyPath(rows.length, start.length);
  let isFirst = true;
  const found = minimise({
    start,
    lower: [...zeros.map(() => -Infinity), 1e-3, ...alphas.map(() => 0), 0],
    constraints: [{ weights: [...zeros, 0, ...alphas, 1], most: 0.999 }],
    tolerance: 1e-6,
    objective(parameters, gradient, hessian) {
      const { residuals, variances, scores } = follow(path, rows, scaled, parameters);
      for (const score of scores) {
        for (let axis = 0; axis < score.length; axis++) gradient[axis] -= score[axis];
      }
      if (isFirst) hessian.set(crossProducts(scores));
      isFirst = false;
      return variances.reduce((sum, h, at) => sum + (Math.log(h) + residuals[at] ** 2 / h) / 2, 0);
    },
  });
  // With no GARCH in the errors the search wanders on a ridge, no better than a constant variance.
  const isOnRidge = !found.converged && found.value > rows.length / 2 - RIDGE_GAIN;
  const point = isOnRidge ? [...zeros, 1, ...alphas.map(() => 0), 0] : found.point;
  follow(path, rows, scaled, point);
  const covariance = found.converged || isOnRidge ? robustCovariance(rows, path) : undefined;
  if (!covariance) return undefined;
  return {
    coefficients: plain.map((coefficient, column) => coefficient + scale * point[column]),
    standardised: path.residuals.map((residual, at) => residual / Math.sqrt(path.variances[at])),
    covariance: covariance.map((row) => row.map((entry) => entry * scale ** 2)),
  };
}

function emptyPath(observations: number, parameters: number): Path {
  const blank = (length: number): number[] => new Array<number>(length).fill(NaN);
  const table = (): number[][] => Array.from({ length: observations }, () => blank(parameters));
  const [residuals, variances] = [blank(observations), blank(observations)];
  return { residuals, variances, slopes: table(), scores: table() };
}

/** Fills the path. The parameters are c, ω, the αs and β. Before the sample, e² and h are 1. */
function follow(
  path: Path,
  rows: Rows,
  responses: readonly number[],
  parameters: readonly number[],
): Path {
  const { residuals, variances, slopes, scores } = path;
  const [omega, last] = [rows[0].length, parameters.length - 1];
  const beta = parameters[last];
  let variance = 1;
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    const slope = slopes[at];
    const before = at > 0 ? slopes[at - 1] : slope.fill(0);
    for (let axis = 0; axis <= last; axis++) slope[axis] = beta * before[axis];
    slope[omega] += 1;
    slope[last] += variance;
    variance = parameters[omega] + beta * variance;
    for (let lag = 1; omega + lag < last; lag++) {
      const alpha = parameters[omega + lag];
      const earlier = at < lag ? 1 : residuals[at - lag];
      variance += alpha * earlier ** 2;
      slope[omega + lag] += earlier ** 2;
      if (at < lag) continue;
      const earlierRow = rows[at - lag];
      for (let i = 0; i < omega; i++) slope[i] -= 2 * alpha * earlier * earlierRow[i];
    }
    const residual = (residuals[at] = responses[at] - dot(row, parameters));
    variances[at] = variance;

    const score = scores[at];
    const surprise = (residual ** 2 / variance - 1) / (2 * variance);
    const pull = residual / variance;
    for (let axis = 0; axis <= last; axis++) score[axis] = surprise * slope[axis];
    for (let axis = 0; axis < omega; axis++) score[axis] += pull * row[axis];
  }
  return path;
}

/**
 * A⁻¹·B·A⁻¹ for the coefficients alone. Their block stands apart under symmetric errors, and stays
 * regular when α = 0 leaves β unidentified. Scores are widened by their leverage (HC3), without
 * which five years of weeks reject too often.
 */
function robustCovariance(rows: Rows, path: Path): number[][] | undefined {
  const size = rows[0].length;
  const { variances } = path;
  const slopes = path.slopes.map((slope) => slope.slice(0, size));
  const throughVariance = crossProducts(slopes, (at) => 0.5 / variances[at] ** 2);
  const information = crossProducts(rows, (at) => 1 / variances[at]).map(
    (entry, index) => entry + throughVariance[index],
  );
  if (!factorise(information, size)) return undefined;
  const influences = path.scores.map((score, at) => {
    const whitened = solveLower(information, [...rows[at]]);
    const leverage = dot(whitened, whitened) / variances[at];
    const influence = solveUpper(information, solveLower(information, score.slice(0, size)));
    return influence.map((part) => part / (1 - leverage));
  });
  const sums = crossProducts(influences);
  return rows[0].map((_, row) => [...sums.subarray(row * size, (row + 1) * size)]);
}
