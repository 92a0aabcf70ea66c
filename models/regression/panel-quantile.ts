import type { Random } from '../random.ts';
import { standardDeviationOf } from '../statistics/moments.ts';
import { dot } from '../vectors.ts';
import {
  faultInResponse,
  type Fit,
  isRefusal,
  lackOfFirms,
  type Panel,
  type Refusal,
  rowsByKey,
} from './fit.ts';
import { linearWeights } from './linear-weights.ts';
import { fitQuantile } from './quantile-regression.ts';
import { sampleOf } from './sample.ts';
import { coefficientOf } from './standard-errors.ts';

export const BOOTSTRAP_DRAWS = 200;
/** A draw has no fit if it leaves out the few firms in which a column varies. */
const FEWEST_FITTED_DRAWS = 0.9 * BOOTSTRAP_DRAWS;

/** Quantile regression on all rows. The bootstrap draws whole firms, whose rows are alike. */
export function fitPanelQuantile(panel: Panel, level: number, random: Random): Fit | Refusal {
  const { response, columns, firms } = panel;
  // There should be a row beyond the quantile for each unknown.
  const fewest = Math.round(columns.length / Math.min(level, 1 - level));
  const checked =
    lackOfFirms(firms, columns.length) ??
    (response.length < fewest ? ({ fault: 'few_rows', fewest } as const) : undefined) ??
    faultInResponse(response, columns.length) ??
    linearWeights(columns);
  if (isRefusal(checked)) return checked;

  // The search's tolerances take the columns to be of one size.
  const sizes = columns.map((column) => Math.sqrt(dot(column, column) / column.length));
  const byFirm = rowsByKey(firms);
  /** A firm that is drawn twice has its rows doubled, which is the same loss without the ties. */
  const fitCounted = (counts: readonly number[], start?: number[]): number[] | undefined => {
    const drawn = byFirm.flatMap((rows, firm) =>
      counts[firm] > 0 ? rows.map((row) => ({ row, count: counts[firm] })) : [],
    );
    const sample = sampleOf(
      drawn.map(({ row, count }) => columns.map((column, at) => (count * column[row]) / sizes[at])),
      drawn.map(({ row, count }) => count * response[row]),
    );
    return fitQuantile(sample, level, start)?.coefficients;
  };
  const estimates = fitCounted(byFirm.map(() => 1));
  if (!estimates) return { fault: 'unstable' };
  const draws = Array.from({ length: BOOTSTRAP_DRAWS }, () =>
    fitCounted(drawCounts(byFirm.length, random), estimates),
  ).filter((draw) => draw !== undefined);
  if (draws.length < FEWEST_FITTED_DRAWS) return { fault: 'unstable' };
  return {
    coefficients: sizes.map((size, at) =>
      coefficientOf(
        estimates[at] / size,
        standardDeviationOf(draws.map((draw) => draw[at])) / size,
        byFirm.length - 1,
      ),
    ),
  };
}

function drawCounts(size: number, random: Random): number[] {
  const counts = new Array<number>(size).fill(0);
  for (let draw = 0; draw < size; draw++) counts[Math.floor(size * random.uniform())] += 1;
  return counts;
}
