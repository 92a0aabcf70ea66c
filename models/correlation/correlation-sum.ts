import { type DccFilter, type DccMove, pairIndex } from './dcc.ts';

/** A series' row in the matrix, and its move if it has a return today. */
export interface MovedRow {
  row: number;
  move: DccMove | undefined;
}

const FIELDS = 4;

/**
 * The sum of `nextCorrelation` over the pairs within `inner`, and between one of those and one of
 * `outer`. The moves are laid side by side first, which makes a large group several times faster.
 */
export function sumOfCorrelations(
  { correlations, targetCorrelations }: DccFilter,
  inner: readonly MovedRow[],
  outer: readonly MovedRow[],
): number {
  const all = inner.concat(outer);
  const rows = new Int32Array(all.length);
  const moves = new Float64Array(FIELDS * all.length);
  all.forEach(({ row, move }, i) => {
    rows[i] = row;
    moves[FIELDS * i] = move?.target ?? NaN;
    moves[FIELDS * i + 1] = move?.news ?? NaN;
    moves[FIELDS * i + 2] = move?.memory ?? NaN;
    moves[FIELDS * i + 3] = move?.rest ?? NaN;
  });
  let sum = 0;
  for (let i = 0; i < inner.length; i++) {
    const target = moves[FIELDS * i];
    const news = moves[FIELDS * i + 1];
    const memory = moves[FIELDS * i + 2];
    const rest = moves[FIELDS * i + 3];
    for (let j = i + 1, at = FIELDS * j; j < rows.length; j++, at += FIELDS) {
      const pair = pairIndex(rows[i], rows[j]);
      const next =
        target * moves[at] * targetCorrelations[pair] +
        news * moves[at + 1] +
        (memory * moves[at + 2] + rest * moves[at + 3]) * correlations[pair];
      sum += Number.isNaN(next) ? correlations[pair] : next;
    }
  }
  return sum;
}
