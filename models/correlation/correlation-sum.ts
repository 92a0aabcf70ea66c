import { type DccFilter, type DccMove, pairIndex } from './dcc.ts';

/** A series' row in the matrix, and its move if it has a return today. */
export interface MovedRow {
  row: number;
  move: DccMove | undefined;
}

const FIELDS = 4;

/**
 * The sums of `nextCorrelation` over the pairs within and between classes of series: a square, by
 * rows, with each pair in one of its two mirrored places. Each pair is visited once, and in the
 * matrix's own order, which makes many overlapping groups several times faster.
 */
export function correlationsByClass(
  filter: DccFilter,
  classes: readonly (readonly MovedRow[])[],
): Float64Array {
  const all = classes
    .flatMap((members, kind) => members.map(({ row, move }) => ({ row, move, kind })))
    .sort((a, b) => a.row - b.row);
  const layout = layOut(all);
  const kinds = Int32Array.from(all, ({ kind }) => kind);
  const sums = new Float64Array(classes.length ** 2);
  const next = new Float64Array(all.length);
  for (let i = 1; i < all.length; i++) {
    correlateWithEarlier(filter, layout, i, next);
    const start = kinds[i] * classes.length;
    for (let j = 0; j < i; j++) sums[start + kinds[j]] += next[j];
  }
  return sums;
}

/** The sum of `nextCorrelation` over the pairs within `inner`, and between those and `outer`. */
export function sumOfCorrelations(
  filter: DccFilter,
  inner: readonly MovedRow[],
  outer: readonly MovedRow[],
): number {
  const layout = layOut(outer.concat(inner));
  const next = new Float64Array(layout.rows.length);
  let sum = 0;
  for (let i = outer.length; i < next.length; i++) {
    correlateWithEarlier(filter, layout, i, next);
    for (let j = 0; j < i; j++) sum += next[j];
  }
  return sum;
}

/** Series' rows and moves, side by side in typed arrays. */
interface Layout {
  rows: Int32Array;
  moves: Float64Array;
}

function layOut(all: readonly MovedRow[]): Layout {
  const rows = new Int32Array(all.length);
  const moves = new Float64Array(FIELDS * all.length);
  all.forEach(({ row, move }, i) => {
    rows[i] = row;
    moves[FIELDS * i] = move?.target ?? NaN;
    moves[FIELDS * i + 1] = move?.news ?? NaN;
    moves[FIELDS * i + 2] = move?.memory ?? NaN;
    moves[FIELDS * i + 3] = move?.rest ?? NaN;
  });
  return { rows, moves };
}

/** Writes the next correlation of series i with each before it. */
function correlateWithEarlier(
  { correlations, targetCorrelations }: DccFilter,
  { rows, moves }: Layout,
  i: number,
  into: Float64Array,
): void {
  const row = rows[i];
  const start = pairIndex(row, 0);
  const target = moves[FIELDS * i];
  const news = moves[FIELDS * i + 1];
  const memory = moves[FIELDS * i + 2];
  const rest = moves[FIELDS * i + 3];
  for (let j = 0, at = 0; j < i; j++, at += FIELDS) {
    const pair = rows[j] < row ? start + rows[j] : pairIndex(row, rows[j]);
    const now = correlations[pair];
    const next =
      target * moves[at] * targetCorrelations[pair] +
      news * moves[at + 1] +
      (memory * moves[at + 2] + rest * moves[at + 3]) * now;
    into[j] = Number.isNaN(next) ? now : next;
  }
}
