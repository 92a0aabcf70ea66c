// A slip and a crash can be the same size. What tells them apart is the days around: after a crash
// a series is wild, and around a slip it is as calm as ever.
import type { Mend } from '../mend.ts';
import type { Panel } from '../panel.ts';
import type { Finding } from './finding.ts';
import { Moves } from './moves.ts';
import type { Quoted } from './quoted.ts';
import { unitChanges, unitOf } from './units.ts';

/** In typical daily moves of the months around it. */
const SPIKE_SIZE = 9;
const NEIGHBOURS = 20;
/** As the logarithm of a move: the least that is listed, and the least that is taken for a slip. */
const LEAST_SPIKE = { price: 0.08, spread: 0.3, capitalisation: 1.5 };
const LEAST_SLIP = { price: 0.55, spread: 1.5, capitalisation: 1.5 };
const LEAST_SLIP_OF_INDEX = 0.25;
/** More than any takeover offers. */
const LEAST_IMPOSSIBLE_RISE = Math.log(3);
const LONGEST_SPIKE = 5;
const SPLIT_RATIOS = [2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50];
const [SPLIT_TOLERANCE, WIDEST_SPLIT_TOLERANCE] = [0.04, 0.07];
const LEAST_SPLIT = Math.log(1.5) - SPLIT_TOLERANCE;
const [FEWEST_CALM_MOVES, CALM_MOVES] = [3, 6];

/** Spikes, which the next quotes undo, and steps that stay: splits and changes of unit. */
export function jumps(series: Quoted, panel: Panel): Finding[] {
  const moves = new Moves(series, panel);
  const found: Finding[] = [];
  const unitSteps = new Map<number, number>();
  let explained = 0;
  for (const at of moves.over(LEAST_SPIKE[series.field])) {
    if (at <= explained) continue;
    const size = Math.abs(moves.at(at));
    const length = lengthOfSpike(moves, at);
    if (!length && size < LEAST_SPLIT) continue;
    if (size <= SPIKE_SIZE * moves.typical([at - NEIGHBOURS, at], [at + 2, at + NEIGHBOURS]))
      continue;
    const unit = length === 1 ? undefined : unitOf(Math.exp(moves.at(at)));
    if (unit && wildness(moves, at, at + 1) < size / 30) {
      unitSteps.set(at, unit);
    } else if (length) {
      found.push(spike(moves, at, length));
      explained = at + length;
    } else if (series.field === 'price') found.push(...step(moves, at));
  }
  const { instrument, field, levels } = series;
  return [...unitChanges({ instrument, field, levels, dateAt: moves.dateAt }, unitSteps), ...found];
}

/** How many quotes come before the move that undoes this one; 0 if none does. */
function lengthOfSpike(moves: Moves, at: number): number {
  const undone = (length: number): number => -moves.at(at + length) / moves.at(at);
  if (undone(1) > 0.55 && undone(1) < 1.8) return 1;
  if (Math.abs(moves.at(at)) < LEAST_SLIP[moves.series.field]) return 0;
  for (let length = 2; length <= LONGEST_SPIKE; length++) {
    if (Math.abs(undone(length) - 1) < 0.1) return length;
  }
  return 0;
}

/** The larger of the typical moves just before one position and from another on. */
function wildness(moves: Moves, before: number, from: number): number {
  return Math.max(
    moves.typical([before - CALM_MOVES, before]),
    moves.typical([from, from + CALM_MOVES]),
  );
}

function spike(moves: Moves, at: number, length: number): Finding {
  const { instrument, field } = moves.series;
  const [size, end] = [Math.abs(moves.at(at)), at + length];
  const left = Math.abs(moves.at(at) + moves.at(end)) / 2;
  const isSlip =
    size > (moves.isOfIndex ? LEAST_SLIP_OF_INDEX : LEAST_SLIP[field]) &&
    Math.max(wildness(moves, at, end + 1), left) < size / 12;
  const date = moves.dateAt(at);
  const dates = length === 1 ? { date } : { from: date, through: moves.dateAt(end - 1) };
  const mend: Mend = { type: 'drop', instrument, field, ...dates };
  const detail = `${moves.path(at, end)}, and so undone at once`;
  return { kind: 'spike', instrument, field, date, detail, ...(isSlip && { mend }) };
}

/** A share can fall by any amount, so only a round ratio or its capitalisation shows a split. */
function step(moves: Moves, at: number): Finding[] {
  const { instrument, field, levels } = moves.series;
  const [move, size] = [moves.at(at), Math.abs(moves.at(at))];
  const isImpossible = moves.isOfIndex ? size > LEAST_SLIP.price : move > LEAST_IMPOSSIBLE_RISE;
  const usual = moves.typical([at - NEIGHBOURS, at]);
  const after = moves.typical([at + 1, at + 1 + CALM_MOVES]);
  const isCalm =
    levels.length - at > FEWEST_CALM_MOVES &&
    after < Math.min(size / 12, Math.max(0.02, 3 * usual));
  const about = { instrument, field, date: moves.dateAt(at) };
  const isStrayFirst = at === 1 && isCalm && size > LEAST_IMPOSSIBLE_RISE;
  const isStrayLast = at === levels.length - 1 && isImpossible && usual < size / 30;
  if (isStrayFirst || isStrayLast) {
    const date = moves.dateAt(isStrayFirst ? 0 : at);
    const detail = `${moves.path(at, at)}, so its ${isStrayFirst ? 'first' : 'last'} quote is far out of line`;
    return [{ kind: 'spike', ...about, date, detail, mend: { type: 'drop', ...about, date } }];
  }

  const valueMove = Math.abs(moves.ofCapitalisation(at));
  const tolerance = isCalm
    ? Math.min(Math.max(SPLIT_TOLERANCE, 6 * usual), WIDEST_SPLIT_TOLERANCE)
    : SPLIT_TOLERANCE;
  const round = SPLIT_RATIOS.find((ratio) => Math.abs(size - Math.log(ratio)) < tolerance);
  const isShownOtherwise = isCalm && (isImpossible || (valueMove > 0 && valueMove < size / 8));
  if (valueMove > size / 2 || !(round ?? isShownOtherwise)) return [];
  const ratio = round ?? Math.round(2 * Math.exp(size)) / 2;
  const [name, newShares] = move < 0 ? [`${ratio}-for-1`, ratio] : [`1-for-${ratio}`, 1 / ratio];
  const mend: Mend = { type: 'split', instrument, date: about.date, ratio: newShares };
  const detail = `${moves.path(at, at)}, like a ${name} split`;
  return [{ kind: 'split', ...about, detail, ...(isCalm && { mend }) }];
}
