import { normalCdf, normalQuantile } from '../statistics/normal.ts';
import { dot } from '../vectors.ts';
import type { Portfolio } from './portfolio.ts';

/**
 * The portfolio with two firms as one debtor, in the place of the first. Its asset return and its
 * threshold are the two firms', weighted by liabilities: one's surplus can cover the other's
 * shortfall, and a default takes both down.
 */
export function mergeDebtors(portfolio: Portfolio, first: number, second: number): Portfolio {
  const { liabilities, recoveries, pds, loadings } = portfolio;
  const total = liabilities[first] + liabilities[second];
  const [left, right] = [liabilities[first] / total, liabilities[second] / total];
  const mix = (ofFirst: number, ofSecond: number): number => left * ofFirst + right * ofSecond;
  const correlation = dot(loadings[first], loadings[second]);
  const deviation = Math.sqrt(left ** 2 + right ** 2 + 2 * left * right * correlation);
  const threshold = mix(normalQuantile(pds[first]), normalQuantile(pds[second])) / deviation;
  const merged = <Value>(values: readonly Value[], value: Value): Value[] =>
    values.with(first, value).toSpliced(second, 1);
  return {
    ...portfolio,
    liabilities: merged(liabilities, total),
    recoveries: merged(recoveries, mix(recoveries[first], recoveries[second])),
    pds: merged(pds, normalCdf(threshold)),
    loadings: merged(
      loadings,
      loadings[first].map((loading, factor) => mix(loading, loadings[second][factor]) / deviation),
    ),
  };
}
