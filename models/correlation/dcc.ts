/** Aielli's corrected model, or Engle's original. */
export type DccModel = 'cdcc' | 'engle';

export interface DccParameters {
  model: DccModel;
  a: number;
  b: number;
}

/**
 * Q' = (1−a−b)·S + a·x·xᵀ + b·Q, where x is z for Engle and diag(Q)^½·z for Aielli, run up to some
 * day. Q and S are each kept as a diagonal and a matrix of correlations, packed by `pairIndex`.
 */
export interface DccFilter {
  parameters: DccParameters;
  diagonal: Float64Array;
  /** R of the day to come. */
  correlations: Float64Array;
  targetDiagonal: Float64Array;
  targetCorrelations: Float64Array;
}

/**
 * What one series brings to the day's step. Each term of Q', scaled to a correlation, splits into
 * one factor for each series, so a tick changes one of these and a pair takes no square root.
 */
export interface DccMove {
  nextDiagonal: number;
  target: number;
  news: number;
  memory: number;
  /** For the part of the day still to come. */
  rest: number;
}

export function pairIndex(i: number, j: number): number {
  return i > j ? ((i * (i - 1)) >> 1) + j : ((j * (j - 1)) >> 1) + i;
}

/** With a share u of the day gone, z·zᵀ is taken as z·zᵀ so far + (1−u)·R. */
export function moveOf(
  filter: DccFilter,
  series: number,
  residual: number,
  elapsed: number,
): DccMove | undefined {
  if (Number.isNaN(residual)) return undefined;
  const { model, a, b } = filter.parameters;
  const newsWeight = model === 'cdcc' ? a * filter.diagonal[series] : a;
  const target = (1 - a - b) * filter.targetDiagonal[series];
  const memory = b * filter.diagonal[series];
  const rest = newsWeight * (1 - elapsed);
  const nextDiagonal = target + newsWeight * residual * residual + memory + rest;
  return {
    nextDiagonal,
    target: Math.sqrt(target / nextDiagonal),
    news: Math.sqrt(newsWeight / nextDiagonal) * residual,
    memory: Math.sqrt(memory / nextDiagonal),
    rest: Math.sqrt(rest / nextDiagonal),
  };
}

/** A pair's correlation after these moves. It stays as it is unless both series have one. */
export function nextCorrelation(
  filter: DccFilter,
  pair: number,
  first: DccMove | undefined,
  second: DccMove | undefined,
): number {
  if (!first || !second) return filter.correlations[pair];
  const correlation =
    first.target * second.target * filter.targetCorrelations[pair] +
    first.news * second.news +
    (first.memory * second.memory + first.rest * second.rest) * filter.correlations[pair];
  // Rounding can carry two copies of one series past 1.
  return correlation > 1 ? 1 : correlation < -1 ? -1 : correlation;
}

/** Commits one day, given each series' standardised residual or NaN. */
export function advanceDcc(filter: DccFilter, residuals: readonly number[]): void {
  const moves = residuals.map((residual, series) => moveOf(filter, series, residual, 1));
  for (let i = 0, pair = 0; i < moves.length; i++) {
    const move = moves[i];
    for (let j = 0; j < i; j++, pair++) {
      filter.correlations[pair] = nextCorrelation(filter, pair, move, moves[j]);
    }
    if (move) filter.diagonal[i] = move.nextDiagonal;
  }
}
