// Tests that regress an unbroken series on the past. Each is undefined if that cannot be fitted.
import { fisherTail } from '../statistics/fisher.ts';
import { normalCdf } from '../statistics/normal.ts';
import type { TestResult } from '../statistics/test-result.ts';
import { type Column, isRefusal } from './fit.ts';
import { fitLeastSquares, type LinearFit } from './ordinary-least-squares.ts';

export interface LagTest extends TestResult {
  lags: number;
}

/** MacKinnon (1994), with a constant: Φ⁻¹(p) is a polynomial in the statistic, on either side. */
const MACKINNON = {
  least: -18.83,
  join: -1.61,
  most: 2.74,
  below: [2.1659, 1.4412, 0.038269],
  above: [1.7339, 0.93202, -0.12745, -0.010368],
};

/**
 * The augmented Dickey-Fuller test with a constant; a small p rejects a unit root. Akaike's
 * criterion picks the lags, on one sample, from those that Schwert's rule allows.
 */
export function unitRootTest(series: Column): LagTest | undefined {
  const changes = series.slice(1).map((value, at) => value - series[at]);
  const fitFrom = (start: number, lags: number): LinearFit | undefined =>
    withConstant(changes.slice(start), [series.slice(start, -1), ...lagsOf(changes, start, lags)]);
  const most = Math.ceil(12 * (series.length / 100) ** 0.25);
  const criteria = Array.from({ length: most + 1 }, (_, lags) => {
    const squares = fitFrom(most, lags)?.residualSquares ?? Infinity;
    return (changes.length - most) * Math.log(squares) + 2 * lags;
  });
  const lowest = Math.min(...criteria);
  const lags = criteria.indexOf(lowest);
  const level = Number.isFinite(lowest) ? fitFrom(lags, lags)?.coefficients[0] : undefined;
  if (!level) return undefined;
  const statistic = level.estimate / level.standardError;
  const { least, join, most: highest, below, above } = MACKINNON;
  const held = Math.max(least, Math.min(highest, statistic));
  const score = (held <= join ? below : above).reduceRight((total, each) => total * held + each);
  return { statistic, pValue: normalCdf(score), lags };
}

/** Granger's F test of whether the past of `cause` adds to what the past of `effect` foretells. */
export function grangerFTest(cause: Column, effect: Column, lags: number): LagTest | undefined {
  const [response, own] = [effect.slice(lags), lagsOf(effect, lags, lags)];
  const narrow = withConstant(response, own);
  const wide = withConstant(response, [...own, ...lagsOf(cause, lags, lags)]);
  if (!narrow || !wide) return undefined;
  const spare = response.length - wide.coefficients.length;
  const statistic = ((narrow.residualSquares / wide.residualSquares - 1) * spare) / lags;
  return { statistic, pValue: fisherTail(statistic, lags, spare), lags };
}

/** Lags 1 to `count` of the values from `start` on. */
function lagsOf(series: Column, start: number, count: number): Column[] {
  return Array.from({ length: count }, (_, at) => series.slice(start - at - 1, -at - 1));
}

function withConstant(response: Column, columns: readonly Column[]): LinearFit | undefined {
  const fit = fitLeastSquares(response, [...columns, response.map(() => 1)], { kind: 'classical' });
  return isRefusal(fit) ? undefined : fit;
}
