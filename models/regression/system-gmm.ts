import { designFactor } from '../contagion/least-squares.ts';
import { solveLower } from '../optimise/cholesky.ts';
import { chiSquareTail } from '../statistics/chi-square.ts';
import { normalCdf } from '../statistics/normal.ts';
import type { TestResult } from '../statistics/test-result.ts';
import { dot, sum } from '../vectors.ts';
import {
  faultInResponse,
  type Fit,
  isRefusal,
  lackOfFirms,
  type Panel,
  type Refusal,
  rowsByKey,
} from './fit.ts';
import { combination, linearWeights } from './linear-weights.ts';
import { extendSpan } from './small-matrix.ts';
import { coefficientOf } from './standard-errors.ts';
import { type Equation, shockLoadings, systemEquations } from './system-equations.ts';

export interface GmmFit extends Fit {
  instruments: number;
  /** Arellano and Bond's z, of the residual changes two periods apart. It needs five periods. */
  autocorrelation?: TestResult;
  /** Hansen's χ², at the one-step residuals. */
  overidentification?: TestResult;
}

interface Fitted extends Equation {
  residual: number;
}

/**
 * Blundell and Bond's one-step system estimator, with errors that are robust within firms. The
 * first coefficient is the lagged response's. There is no constant, so centre the data first.
 * A row with NaN in a column still lends its response to later rows.
 */
export function fitSystemGmm(panel: Panel): GmmFit | Refusal {
  const raw = systemEquations(panel);
  if (!raw.some(({ isChange }) => isChange)) return { fault: 'few_periods' };
  const levels = raw.filter(({ isChange }) => !isChange);
  const width = panel.columns.length + 1;
  const checked =
    lackOfFirms(
      levels.map(({ firm }) => firm),
      2 * width,
    ) ??
    faultInResponse(
      levels.map(({ response }) => response),
      width,
    ) ??
    linearWeights(transposed(levels.map(({ regressors }) => regressors)));
  if (isRefusal(checked)) return checked;

  const equations = whitened(raw);
  if (!equations) return { fault: 'unstable' };
  const weights = linearWeights(
    Array.from({ length: width }, (_, at) => moments(equations, (each) => each.regressors[at])),
  );
  if (isRefusal(weights)) return weights;
  const solve = (sums: number[]): number[] => weights.map((each) => dot(each, sums));
  const estimates = solve(moments(equations, ({ response }) => response));
  const byFirm = rowsByKey(equations.map(({ firm }) => firm)).map((rows) =>
    rows.map((row): Fitted => {
      const equation = equations[row];
      return { ...equation, residual: equation.response - dot(equation.regressors, estimates) };
    }),
  );
  const firmMoments = byFirm.map((own) => moments(own, ({ residual }) => residual));
  const instruments = firmMoments[0].length;
  return {
    coefficients: transposed(firmMoments.map(solve)).map((pulls, at) =>
      coefficientOf(estimates[at], Math.sqrt(dot(pulls, pulls))),
    ),
    instruments,
    autocorrelation: secondOrderTest(byFirm, solve),
    overidentification: hansenTest(firmMoments, instruments - width),
  };
}

/** With the instruments recombined so that ZᵀHZ = I, the estimator is least squares on moments. */
function whitened(equations: readonly Equation[]): Equation[] | undefined {
  // This also drops an instrument that says nothing, such as the change in a fixed trait.
  const span: number[][] = [];
  for (const column of transposed(equations.map(({ instruments }) => instruments)))
    extendSpan(span, column);
  const independent = equations.map((equation, row) => ({
    ...equation,
    instruments: span.map((axis) => axis[row]),
  }));
  const factor = designFactor(shockLoadings(independent));
  if (!factor) return undefined;
  return independent.map((each) => ({
    ...each,
    instruments: solveLower(factor, each.instruments),
  }));
}

function moments<Row extends Equation>(
  rows: readonly Row[],
  valueOf: (row: Row) => number,
): number[] {
  return combination(
    rows.map(({ instruments }) => instruments),
    rows.map(valueOf),
  );
}

function hansenTest(firmMoments: readonly number[][], degrees: number): TestResult | undefined {
  const factor = degrees > 0 && designFactor(firmMoments);
  if (!factor) return undefined;
  const scaled = solveLower(factor, transposed(firmMoments).map(sum));
  const statistic = dot(scaled, scaled);
  return { statistic, pValue: chiSquareTail(statistic, degrees) };
}

function secondOrderTest(
  byFirm: readonly Fitted[][],
  solve: (moments: number[]) => number[],
): TestResult | undefined {
  const earlier = byFirm.map((own) => {
    const changes = own.filter(({ isChange }) => isChange);
    const residuals = new Map(changes.map(({ period, residual }) => [period, residual]));
    return own.map(({ period, isChange }) => (isChange ? (residuals.get(period - 2) ?? 0) : 0));
  });
  // How the sum of the products moves with the estimates.
  const slopes = combination(
    byFirm.flat().map(({ regressors }) => regressors),
    earlier.flat(),
  );
  let [total, variance] = [0, 0];
  byFirm.forEach((own, firm) => {
    const product = sum(own.map(({ residual }, at) => residual * earlier[firm][at]));
    const pull = dot(slopes, solve(moments(own, ({ residual }) => residual)));
    const changesPull = dot(
      slopes,
      solve(moments(own, (row) => (row.isChange ? row.residual : 0))),
    );
    total += product;
    variance += product ** 2 - 2 * product * changesPull + pull ** 2;
  });
  if (!(variance > 0)) return undefined;
  const statistic = total / Math.sqrt(variance);
  return { statistic, pValue: 2 * normalCdf(-Math.abs(statistic)) };
}

function transposed(rows: readonly number[][]): number[][] {
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}
