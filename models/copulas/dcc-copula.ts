import { advanceDcc, type DccFilter, pairIndex } from '../correlation/dcc.ts';
import { residualsOn, startDcc } from '../correlation/dcc-target.ts';
import { fitDcc } from '../correlation/fit-dcc.ts';
import { factorise } from '../optimise/cholesky.ts';
import { normalCdf, normalQuantile } from '../statistics/normal.ts';
import { insideUnit } from '../statistics/tabulated-law.ts';
import type { RankSampler } from './vine-sampler.ts';

/** A normal copula whose correlations follow cDCC, run through the ranks. Constant if that fails. */
export function fitDccCopula(ranks: readonly Float64Array[]): DccFilter {
  const panel = ranks.map((series) => series.map(scoreOf));
  const fit = fitDcc(panel, 'cdcc');
  const filter = startDcc(
    typeof fit === 'string' ? { model: 'cdcc', a: 0, b: 0 } : fit.parameters,
    panel,
  );
  // Two series with no day in common.
  for (const matrix of [filter.correlations, filter.targetCorrelations]) {
    matrix.set(matrix.map((value) => value || 0));
  }
  for (let day = 0; day < panel[0].length; day++) advanceDcc(filter, residualsOn(panel, day));
  return filter;
}

export function advanceDccCopula(filter: DccFilter, ranks: readonly number[]): void {
  advanceDcc(filter, ranks.map(scoreOf));
}

export function dccSampler(origin: DccFilter): RankSampler {
  const filter = structuredClone(origin);
  const size = filter.diagonal.length;
  const factor = new Float64Array(size * size);
  const [shocks, ranks] = [new Float64Array(size), new Float64Array(size)];
  const scores = Array.from(shocks);
  return {
    restart() {
      filter.diagonal.set(origin.diagonal);
      filter.correlations.set(origin.correlations);
    },
    draw(random) {
      factoriseCorrelations(filter.correlations, factor, size);
      for (let i = 0; i < size; i++) {
        shocks[i] = random.normal();
        let score = 0;
        for (let j = 0; j <= i; j++) score += factor[i * size + j] * shocks[j];
        scores[i] = score;
        ranks[i] = insideUnit(normalCdf(score));
      }
      advanceDcc(filter, scores);
      return ranks;
    },
  };
}

function scoreOf(rank: number): number {
  return Number.isNaN(rank) ? NaN : normalQuantile(rank);
}

/** Gaps and copies can spoil the matrix, which is then shrunk until it is positive definite. */
function factoriseCorrelations(
  correlations: Float64Array,
  factor: Float64Array,
  size: number,
): void {
  for (const kept of [1, 0.999, 0.99, 0.9, 0.7, 0.5, 0]) {
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < i; j++) factor[i * size + j] = kept * correlations[pairIndex(i, j)];
      factor[i * size + i] = 1;
    }
    if (factorise(factor, size)) return;
  }
}
