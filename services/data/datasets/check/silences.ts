// Stretches in which one series says nothing, or nothing new.
import { daysBetween } from '../../../../streams/dates.ts';
import type { Mend } from '../mend.ts';
import type { Panel } from '../panel.ts';
import { type Finding, shown } from './finding.ts';
import { daysOwedBetween, type Quoted } from './quoted.ts';
import { paceOf, runsIn } from './rows.ts';

const GAP_DAYS = 6;
const WEEKLY_ROWS = 4;
const FEWEST_SPARSE_STEPS = 10;
const FROZEN_DAYS = 10;
/** A thinly traded share can stand still for less. */
const DEAD_DAYS = 25;

export function gaps({ instrument, field, positions }: Quoted, panel: Panel): Finding[] {
  const { dates, exits } = panel;
  const beforeSteps: number[] = [];
  for (let at = 0; at < positions.length; at++) {
    const next = at + 1 < positions.length ? positions[at + 1] : dates.length;
    if (next - positions[at] >= WEEKLY_ROWS) beforeSteps.push(at);
  }
  const gapAfter = (at: number): Finding[] => {
    const [position, next] = [positions[at], positions.at(at + 1)];
    if ((next ?? dates.length) - position <= GAP_DAYS) return [];
    const missing = daysOwedBetween(panel, instrument, position, next ?? dates.length);
    if (missing < GAP_DAYS || (next === undefined && exits.has(instrument))) return [];
    if (next === undefined) {
      const detail = `the last quote, ${missing} trading days before the end`;
      return [{ kind: 'ended', instrument, field, date: dates[position], detail }];
    }
    const detail = `no quote for ${missing} trading days`;
    return [{ kind: 'gap', instrument, field, date: dates[position + 1], detail }];
  };
  return runsIn(beforeSteps).flatMap(([first, last]): Finding[] => {
    const steps = last - first + 1;
    if (field !== 'price' || steps < FEWEST_SPARSE_STEPS)
      return Array.from({ length: steps }, (_, step) => gapAfter(first + step)).flat();
    const [from, through] = [dates[positions[first]], dates[positions[last]]];
    const pace = paceOf(daysBetween(from, through) / (steps - 1));
    const detail = `its quotes are ${pace} until ${through}, but each move counts as one day's`;
    const mend: Mend = { type: 'drop', instrument, from, through };
    return [{ kind: 'sparse', instrument, field, date: from, detail, mend }];
  });
}

/** Spreads often stand still, so only a price that does gets a mend. */
export function frozenRuns(series: Quoted, { dates, universe }: Panel): Finding[] {
  const { instrument, field, positions, levels } = series;
  const found: Finding[] = [];
  for (let [start, end] = [0, 1]; start < levels.length; start = end++) {
    while (end < levels.length && levels[end] === levels[start]) end++;
    if (end - start < FROZEN_DAYS) continue;
    const [date, from, through] = [start, start + 1, end - 1].map((at) => dates[positions[at]]);
    const isLast = end === levels.length;
    const detail = `${shown(levels[start])} for ${end - start} quotes in a row${isLast ? ', to the end' : ''}`;
    const mend: Mend =
      isLast && universe.firms.some(({ id }) => id === instrument)
        ? { type: 'exit', instrument, date: from }
        : { type: 'drop', instrument, from, through };
    const isDead = field === 'price' && (isLast || end - start >= DEAD_DAYS);
    found.push({ kind: 'frozen', instrument, field, date, detail, ...(isDead && { mend }) });
  }
  return found;
}
