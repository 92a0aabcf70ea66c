import { EigenvalueDecomposition } from 'ml-matrix';
import { pairwiseCorrelations } from '../credit/asset-correlations.ts';
import { standardDeviationOf } from '../statistics/moments.ts';

export interface Connectedness {
  /** The first principal component's share of the correlation matrix's trace. */
  absorption: number;
  /** Billio's PCAS for each series: Σ_k (σ_i²/σ_S²)·L_ik²·λ_k, with σ_S² the variance of their sum. */
  shares: number[];
}

/** From daily returns, NaN where missing, over the fewest components that explain over a share. */
export function connectedness(
  series: readonly (readonly number[])[],
  explainedShare: number,
): Connectedness {
  const correlations = pairwiseCorrelations(series.map((returns) => Float64Array.from(returns)));
  const sigmas = series.map((returns) => standardDeviationOf(returns.filter(Number.isFinite)));
  let systemVariance = 0;
  correlations.forEach((row, i) =>
    row.forEach((correlation, j) => (systemVariance += correlation * sigmas[i] * sigmas[j])),
  );
  const { realEigenvalues: values, eigenvectorMatrix: loadings } = new EigenvalueDecomposition(
    correlations.map((row) => Array.from(row)),
    { assumeSymmetric: true },
  );
  const largestFirst = [...values.keys()].sort((a, b) => values[b] - values[a]);
  const leading: number[] = [];
  let explained = 0;
  for (const component of largestFirst) {
    if (explained > explainedShare * series.length) break;
    leading.push(component);
    explained += values[component];
  }
  return {
    absorption: values[largestFirst[0]] / series.length,
    shares: sigmas.map((sigma, i) => {
      const common = leading.reduce((sum, k) => sum + loadings.get(i, k) ** 2 * values[k], 0);
      return (sigma ** 2 / systemVariance) * common;
    }),
  };
}
