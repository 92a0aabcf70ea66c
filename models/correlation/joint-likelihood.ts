import { factorise, solveLower } from '../optimise/cholesky.ts';
import { dot } from '../vectors.ts';
import { advanceDcc, type DccParameters, pairIndex } from './dcc.ts';
import { type ResidualPanel, residualsOn, startDcc } from './dcc-target.ts';

/**
 * What correlation adds to the sum of the series' own Gaussian log-likelihoods:
 * −½·Σ(ln|R| + zᵀ·R⁻¹·z − zᵀ·z), each day over the series that have a residual.
 * Undefined if some day's R is not positive definite.
 */
export function correlationLikelihood(
  parameters: DccParameters,
  panel: ResidualPanel,
): number | undefined {
  const filter = startDcc(parameters, panel);
  let sum = 0;
  for (let day = 0; day < panel[0].length; day++) {
    const residuals = residualsOn(panel, day);
    const present = residuals.flatMap((residual, series) => (Number.isNaN(residual) ? [] : series));
    const size = present.length;
    const factor = new Float64Array(size * size).fill(1);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < i; j++) {
        factor[i * size + j] = filter.correlations[pairIndex(present[i], present[j])];
      }
    }
    if (!factorise(factor, size)) return undefined;
    const z = present.map((series) => residuals[series]);
    const whitened = solveLower(factor, z.slice());
    sum += dot(whitened, whitened) - dot(z, z);
    for (let i = 0; i < size; i++) sum += 2 * Math.log(factor[i * size + i]);
    advanceDcc(filter, residuals);
  }
  return -sum / 2;
}
