import {
  advanceDcc,
  type DccFilter,
  type DccParameters,
  pairIndex,
} from '../../../models/correlation/dcc.ts';
import {
  type ResidualPanel,
  residualsOn,
  startDcc,
} from '../../../models/correlation/dcc-target.ts';
import { emptyTail, type MarketTail, tailWith } from '../../../models/correlation/market-tail.ts';

export interface DccMatrix extends DccFilter {
  /** The market index's row and each row's tail, if the index is in the matrix. */
  market?: { row: number; tails: MarketTail[] };
}

/** What a refit leaves for the matrix to be run through. */
interface Window {
  parameters: DccParameters;
  panel: ResidualPanel;
  marketRow: number | undefined;
  tail: number;
}

/**
 * A matrix that is worked out only when it is read. That takes a step for each pair on each day of
 * the window, and of all the refits in a warm-up only the last is ever read.
 */
export interface LazyMatrix {
  start: Window | DccMatrix;
  /** The residuals, by row, of the days that have closed since. */
  unread: number[][];
}

export function lazyMatrix(window: Window): LazyMatrix {
  return { start: window, unread: [] };
}

export function readMatrix(lazy: LazyMatrix): DccMatrix {
  const matrix = (lazy.start = 'panel' in lazy.start ? runThrough(lazy.start) : lazy.start);
  if (lazy.unread.length > 0) for (const day of lazy.unread.splice(0)) advance(matrix, day);
  return matrix;
}

function runThrough({ parameters, panel, marketRow, tail }: Window): DccMatrix {
  const matrix: DccMatrix = startDcc(parameters, panel);
  if (marketRow !== undefined) {
    const tails = panel.map((series) => emptyTail(sharedDays(series, panel[marketRow]), tail));
    matrix.market = { row: marketRow, tails };
  }
  for (let day = 0; day < panel[0].length; day++) advance(matrix, residualsOn(panel, day));
  return matrix;
}

function advance(matrix: DccMatrix, residuals: readonly number[]): void {
  if (matrix.market) {
    const { row: marketRow, tails } = matrix.market;
    for (let row = 0; row < tails.length; row++) {
      if (row === marketRow) continue;
      tails[row] = tailWith(tails[row], {
        market: residuals[marketRow],
        firm: residuals[row],
        correlation: matrix.correlations[pairIndex(row, marketRow)],
      });
    }
  }
  advanceDcc(matrix, residuals);
}

export function sharedDays(first: Float64Array, second: Float64Array): number {
  let days = 0;
  for (let day = 0; day < first.length; day++) {
    if (!Number.isNaN(first[day] + second[day])) days += 1;
  }
  return days;
}
