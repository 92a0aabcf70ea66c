// A slip and a crash can be the same size. What tells them apart is the days around: after a crash
// a series is wild, and around a slip it is as calm as ever.
import { adjustedClose } from '../../../../streams/messages/facts.ts';
import { medianSize } from '../import/series.ts';
import type { Mend } from '../mend.ts';
import type { Panel } from '../panel.ts';
import { type Finding, shown } from './finding.ts';
import type { Quoted } from './quoted.ts';
import { unitChanges, unitOf } from './units.ts';

/** In typical daily moves of the months around it. */
const SPIKE_SIZE = 9;
const NEIGHBOURS = 20;
/** As the logarithm of a move: the least that is listed, and the least that is taken for a slip. */
const LEAST_SPIKE = { price: 0.08, spread: 0.3, capitalisation: 1.5 };
const LEAST_SLIP = { price: 0.55, spread: 1.5, capitalisation: 1.5 };
const LEAST_SLIP_OF_INDEX = 0.25;
const SPLIT_RATIOS = [2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50];
const SPLIT_TOLERANCE = 0.04;
const [FEWEST_CALM_MOVES, CALM_MOVES] = [3, 6];

/** A spike is undone by the next quote. A split stays, is a round ratio, and leaves the firm's value alone. */
export function jumps(series: Quoted, panel: Panel): Finding[] {
  const { instrument, field, positions, levels } = series;
  const ratios = ratiosOf(series, panel);
  const dateAt = (at: number): string => panel.dates[positions[at]];
  const usualMove = (from: number, to: number): number =>
    medianSize(ratios.subarray(Math.max(1, from), Math.max(1, to)).map(Math.log)) || 0;
  const isFirm = panel.universe.firms.some(({ id }) => id === instrument);
  const found: Finding[] = [];
  const unitSteps = new Map<number, number>();

  for (const at of largeMoves(ratios, Math.exp(LEAST_SPIKE[field]))) {
    const last = found.at(-1);
    if (last?.kind === 'spike' && last.date === dateAt(at - 1)) continue;
    const [move, next] = [Math.log(ratios[at]), Math.log(ratios.at(at + 1) ?? 1)];
    const size = Math.abs(move);
    const undone = -next / move;
    const isSpike = undone > 0.55 && undone < 1.8;
    if (!isSpike && size < Math.log(SPLIT_RATIOS[0]) - SPLIT_TOLERANCE) continue;
    const around = [
      ...ratios.subarray(Math.max(1, at - NEIGHBOURS), at),
      ...ratios.subarray(at + 2, at + NEIGHBOURS),
    ];
    if (size <= SPIKE_SIZE * medianSize(around.map(Math.log))) continue;

    const end = at + (isSpike ? 2 : 1);
    const [before, after] = [usualMove(at - CALM_MOVES, at), usualMove(end, end + CALM_MOVES)];
    const path = Array.from(levels.subarray(at - 1, end), shown).join(' → ');
    const about = { instrument, field, date: dateAt(at) };
    const drop = (date: string): Mend => ({ type: 'drop', instrument, field, date });
    const unit = unitOf(ratios[at]);
    if (isSpike) {
      const isSlip =
        size > (isFirm ? LEAST_SLIP[field] : LEAST_SLIP_OF_INDEX) &&
        Math.max(before, after, Math.abs(move + next) / 2) < size / 12;
      const detail = `${path}, undone by the next quote`;
      found.push({ kind: 'spike', ...about, detail, ...(isSlip && { mend: drop(about.date) }) });
    } else if (unit && Math.max(before, after) < size / 30) {
      unitSteps.set(at, unit);
    } else if (field === 'price') {
      const ratio = SPLIT_RATIOS.find(
        (round) => Math.abs(size - Math.log(round)) < SPLIT_TOLERANCE,
      );
      const values = panel.columns.capitalisation.get(instrument) ?? [];
      const valueMove = Math.log(values[positions[at]] / values[positions[at - 1]]);
      if (!ratio || Math.abs(valueMove) > size / 2) continue;
      const isCalm =
        ratios.length - end >= FEWEST_CALM_MOVES &&
        after < Math.min(size / 12, Math.max(0.02, 3 * usualMove(at - NEIGHBOURS, at)));
      const [name, newShares] =
        move < 0 ? [`${ratio}-for-1`, ratio] : [`1-for-${ratio}`, 1 / ratio];
      const mend: Mend = { type: 'split', instrument, date: about.date, ratio: newShares };
      const detail = `${path}, like a ${name} split`;
      found.push({ kind: 'split', ...about, detail, ...(isCalm && { mend }) });
    }
  }
  return [...unitChanges({ instrument, field, levels, dateAt }, unitSteps), ...found];
}

/** Each level over the one before, with the splits and dividends that are known allowed for. */
function ratiosOf({ instrument, field, positions, levels }: Quoted, panel: Panel): Float64Array {
  const { dates, actions = [] } = panel;
  const own = actions.filter((action) => field === 'price' && action.instrument === instrument);
  const ratios = new Float64Array(levels.length).fill(1);
  for (let at = 1, next = 0; at < levels.length; at++) {
    let before = levels[at - 1];
    for (; next < own.length && own[next].date <= dates[positions[at]]; next++) {
      if (own[next].date > dates[positions[at - 1]]) before = adjustedClose(before, own[next]);
    }
    ratios[at] = levels[at] / before;
  }
  return ratios;
}

function largeMoves(ratios: Float64Array, least: number): number[] {
  const found: number[] = [];
  for (let at = 1; at < ratios.length; at++) {
    if (ratios[at] >= least || ratios[at] * least <= 1) found.push(at);
  }
  return found;
}
