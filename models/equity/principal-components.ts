import { leadingEigenpairs } from '../statistics/leading-eigenpairs.ts';
import { standardDeviationOf } from '../statistics/moments.ts';
import { pairwiseCorrelations } from '../statistics/pairwise-correlations.ts';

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
  const leading = leadingEigenpairs(correlations, explainedShare * series.length);
  return {
    absorption: leading[0].value / series.length,
    shares: sigmas.map((sigma, i) => {
      const common = leading.reduce((sum, { value, vector }) => sum + vector[i] ** 2 * value, 0);
      return (sigma ** 2 / systemVariance) * common;
    }),
  };
}
