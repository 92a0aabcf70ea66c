/** The weight that a move keeps from one day to the next. */
const DECAY = 0.7;
const LEAST_MOVES = 10;

/**
 * How many daily moves lie between the levels of 120 days. By then a move's weight is below a
 * float's precision, so a day's figures follow from this many moves alone, to the last bit.
 */
export const REMEMBERED_MOVES = 119;

/** What a series of daily log changes has come to. */
export interface Turbulence {
  squares: number;
  weights: number;
  moves: number;
  /** Days since the last move. */
  idleDays: number;
  /** The log level less its highest, so never positive. */
  depth: number;
}

/** A day later. NaN is a day without a move, which leaves the figures as they were. */
export function withMove(
  { squares, weights, moves, idleDays, depth }: Turbulence,
  move: number,
): Turbulence {
  return addMove({ squares, weights, moves, idleDays, depth }, move);
}

/** The turbulence that the move at position `day` is to be added to. */
export function turbulenceBefore(moves: ArrayLike<number>, day: number): Turbulence {
  const turbulence = { squares: 0, weights: 0, moves: 0, idleDays: 0, depth: 0 };
  for (let at = Math.max(0, day + 1 - REMEMBERED_MOVES); at < day; at++)
    addMove(turbulence, moves[at]);
  return turbulence;
}

function addMove(turbulence: Turbulence, move: number): Turbulence {
  turbulence.idleDays += 1;
  if (Number.isNaN(move)) return turbulence;
  turbulence.squares = DECAY * turbulence.squares + move * move;
  turbulence.weights = DECAY * turbulence.weights + 1;
  turbulence.moves += 1;
  turbulence.idleDays = 0;
  turbulence.depth = Math.min(0, turbulence.depth + move);
  return turbulence;
}

/** The root of the weighted mean square of the moves; NaN before the tenth. */
export function volatilityOf({ squares, weights, moves }: Turbulence): number {
  return moves < LEAST_MOVES ? NaN : Math.sqrt(squares / weights);
}

/** The share of its highest level that the series has lost. */
export function fallOf({ depth }: Turbulence): number {
  return -Math.expm1(depth);
}
