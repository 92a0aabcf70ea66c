import { dot, factorise, solveLower, solveUpper } from '../optimise/cholesky.ts';
import { minimise } from '../optimise/minimise.ts';
import { crossProducts, designFactor, projections } from './least-squares.ts';

/** y = x·c + e, with the variance h' = ω + Σ α_j·e²_j + β·h. */
export interface GarchRegression {
  coefficients: number[];
  /** e/√h. */
  standardised: number[];
  /** Bollerslev and Wooldridge's robust covariance of the coefficients, by rows. */
  covariance: number[][];
}

/** The residuals and variances at some parameters, and each variance's derivatives by them. */
interface Path {
  residuals: number[];
  variances: number[];
  slopes: number[][];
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
  let isFirst = true;
  const found = minimise({
    start,
    lower: [...zeros.map(() => -Infinity), 1e-3, ...alphas.map(() => 0), 0],
    constraints: [{ weights: [...zeros, 0, ...alphas, 1], most: 0.999 }],
    tolerance: 1e-6,
    objective(parameters, gradient, hessian) {
      const path = pathOf(rows, scaled, parameters);
      const scores = scoresOf(rows, path);
      for (const score of scores) score.forEach((part, axis) => (gradient[axis] -= part));
      if (isFirst) hessian.set(crossProducts(scores));
      isFirst = false;
      const { residuals, variances } = path;
      return variances.reduce((sum, h, at) => sum + (Math.log(h) + residuals[at] ** 2 / h) / 2, 0);
    },
  });
  // With no GARCH in the errors the search wanders on a ridge, no better than a constant variance.
  const isOnRidge = !found.converged && found.value > rows.length / 2 - RIDGE_GAIN;
  const point = isOnRidge ? [...zeros, 1, ...alphas.map(() => 0), 0] : found.point;
  const path = pathOf(rows, scaled, point);
  const covariance = found.converged || isOnRidge ? robustCovariance(rows, path) : undefined;
  if (!covariance) return undefined;
  return {
    coefficients: plain.map((coefficient, column) => coefficient + scale * point[column]),
    standardised: path.residuals.map((residual, at) => residual / Math.sqrt(path.variances[at])),
    covariance: covariance.map((row) => row.map((entry) => entry * scale ** 2)),
  };
}

/** The parameters are c, ω, the αs and β. Before the sample, e² and h are 1. */
function pathOf(rows: Rows, responses: readonly number[], parameters: readonly number[]): Path {
  const [omega, last] = [rows[0].length, parameters.length - 1];
  const residuals = rows.map((row, at) => responses[at] - dot(row, parameters));
  const path: Path = { residuals, variances: [], slopes: [] };
  let [variance, slope] = [1, parameters.map(() => 0)];
  for (let at = 0; at < rows.length; at++) {
    slope = slope.map((part) => parameters[last] * part);
    slope[omega] += 1;
    slope[last] += variance;
    variance = parameters[omega] + parameters[last] * variance;
    for (let lag = 1; omega + lag < last; lag++) {
      const [alpha, residual] = [parameters[omega + lag], at < lag ? 1 : residuals[at - lag]];
      variance += alpha * residual ** 2;
      slope[omega + lag] += residual ** 2;
      if (at < lag) continue;
      for (let i = 0; i < omega; i++) slope[i] -= 2 * alpha * residual * rows[at - lag][i];
    }
    path.variances.push(variance);
    path.slopes.push(slope);
  }
  return path;
}

/** Each observation's derivatives of its log-likelihood. */
function scoresOf(rows: Rows, { residuals, variances, slopes }: Path): number[][] {
  return rows.map((row, at) => {
    const [residual, variance] = [residuals[at], variances[at]];
    const surprise = (residual ** 2 / variance - 1) / (2 * variance);
    return slopes[at].map(
      (slope, axis) =>
        surprise * slope + (axis < row.length ? (residual * row[axis]) / variance : 0),
    );
  });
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
  const influences = scoresOf(rows, path).map((score, at) => {
    const whitened = solveLower(information, [...rows[at]]);
    const leverage = dot(whitened, whitened) / variances[at];
    const influence = solveUpper(information, solveLower(information, score.slice(0, size)));
    return influence.map((part) => part / (1 - leverage));
  });
  const sums = crossProducts(influences);
  return rows[0].map((_, row) => [...sums.subarray(row * size, (row + 1) * size)]);
}
