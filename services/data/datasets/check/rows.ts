// Faults in a dataset's dates, which touch every series.
import {
  DAY_MS,
  daysBetween,
  type IsoDate,
  swapDayAndMonth,
  weekday,
} from '../../../../streams/dates.ts';
import type { Mend } from '../mend.ts';
import type { Panel } from '../panel.ts';
import type { Finding } from './finding.ts';

/** In calendar days, as are the next three. Easter puts five between two trading days. */
const LONGEST_DAILY_STEP = 5;
const SHORTEST_HOLE = 9;
/** No market's holidays are this long. */
const LONGEST_HOLIDAYS = 14;
const STRAY_DISTANCE = 100;
const MOST_STRAY_ROWS = 3;
const FEWEST_SPARSE_STEPS = 4;
const FEWEST_TELLING_WEEKENDS = 4;
const FEWEST_PADDED_ROWS = 10;

export function weekendRows(panel: Panel): Finding[] {
  const { dates, universe } = panel;
  const isClosed = (date: IsoDate): boolean => !universe.calendar.weekdays.includes(weekday(date));
  const rows = [...dates.keys()].filter((row) => isClosed(dates[row]));
  if (rows.length === 0) return [];
  const [date, last] = [dates[rows[0]], dates[rows[rows.length - 1]]];
  const these = `${rows.length} rows, up to ${last},`;
  // A few holidays that were filled in do no harm.
  const isHabit = rows.length >= Math.min(FEWEST_PADDED_ROWS, dates.length / 5);
  if (isHabit && onlyRepeat(panel, rows)) {
    const detail = `${these} are weekends that only repeat the day before`;
    return [{ kind: 'weekend', date, detail, mend: { type: 'drop-weekends' } }];
  }
  if (rows.length >= FEWEST_TELLING_WEEKENDS && !dates.map(swapDayAndMonth).some(isClosed)) {
    const detail = `${these} fall on a weekend, and none would with day and month swapped back`;
    const mend: Mend = { type: 'swap-day-and-month', through: dates[dates.length - 1] };
    return [{ kind: 'swapped', date, detail, mend }];
  }
  return [{ kind: 'weekend', date, detail: `${these} fall on a day without trading` }];
}

function onlyRepeat({ columns }: Panel, rows: readonly number[]): boolean {
  let [quotes, repeats] = [0, 0];
  for (const values of [...columns.price.values(), ...columns.spread.values()]) {
    for (const row of rows) {
      if (values[row] > 0 && values[row - 1] > 0) quotes += 1;
      if (values[row] === values[row - 1]) repeats += 1;
    }
  }
  return repeats > 0.8 * quotes;
}

/** One or a few rows that lie far from all others. */
export function strayRows({ dates }: Panel): Finding[] {
  const starts = [0, ...rowsAfterSteps(dates, STRAY_DISTANCE), dates.length];
  const islands = starts.slice(1).map((end, at) => dates.slice(starts[at], end));
  const main = islands.filter(({ length }) => length > MOST_STRAY_ROWS).flat();
  const [first, last] = [main[0], main[main.length - 1]];
  const strays = dates.filter((date) => date < first || date > last);
  // With more of them, they are the data.
  if (strays.length * 5 > dates.length) return [];
  return strays.map((date) => ({
    kind: 'year',
    date,
    detail: `a row far from the others (${first} to ${last}), so its year may be mistyped`,
    mend: { type: 'drop', date },
  }));
}

/** Each row counts as one day, so a longer step between two passes for a huge daily move. */
export function longSteps({ dates: all, columns }: Panel): Finding[] {
  const quotes = [...columns.price.values(), ...columns.spread.values()];
  // A lone series' empty rows may be a halt.
  const dates = all.filter(
    (_, row) => quotes.length < 2 || quotes.some((values) => values[row] > 0),
  );
  const rows = rowsAfterSteps(dates, LONGEST_DAILY_STEP + 1);
  // Such data is refused, unless its user has said that rows are to count as days.
  if (rows.length * 10 > dates.length * 9) return [];
  return joined(runsIn(rows)).flatMap(([first, last]): Finding[] => {
    const [from, to] = [dates[first - 1], dates[last]];
    const days = daysBetween(from, to);
    const steps = last - first + 1;
    const rowsAfter = dates.length - last;
    // Sparse rows go with all before them, unless they come at the very end.
    const drop: Mend =
      rowsAfter <= MOST_STRAY_ROWS
        ? { type: 'drop', from: dates[first] }
        : { type: 'drop', through: dates[last - 1] };
    if (steps >= FEWEST_SPARSE_STEPS) {
      const detail = `the rows are ${paceOf(days / steps)} until ${to}, but each counts as one trading day`;
      return [{ kind: 'sparse', date: from, detail, mend: drop }];
    }
    if (days < SHORTEST_HOLE * steps) return [];
    const detail = `a gap in every series until ${to}, so ${days} days count as ${steps === 1 ? 'one' : steps}`;
    // One long return does less harm than the loss of most of the history.
    const mend: Mend =
      first <= rowsAfter || rowsAfter <= MOST_STRAY_ROWS ? drop : { type: 'keep', date: from };
    return [{ kind: 'gap', date: from, detail, ...(days > LONGEST_HOLIDAYS * steps && { mend }) }];
  });
}

/** A holiday shortens a week's step now and then, which does not end weekly rows. */
function joined(runs: [number, number][]): [number, number][] {
  const isSparse = ([first, last]: [number, number]): boolean =>
    last - first + 1 >= FEWEST_SPARSE_STEPS;
  return runs.reduce<[number, number][]>((all, run) => {
    const before = all.at(-1);
    if (before && isSparse(before) && isSparse(run) && run[0] - before[1] <= FEWEST_SPARSE_STEPS)
      before[1] = run[1];
    else all.push(run);
    return all;
  }, []);
}

export function paceOf(days: number): string {
  return days < 10 ? 'weekly' : days < 40 ? 'monthly' : `${Math.round(days)} days apart`;
}

/** The first and the last of each run of consecutive numbers. */
export function runsIn(numbers: readonly number[]): [first: number, last: number][] {
  const runs: [number, number][] = [];
  for (const number of numbers) {
    const run = runs.at(-1);
    if (run?.[1] === number - 1) run[1] = number;
    else runs.push([number, number]);
  }
  return runs;
}

function rowsAfterSteps(dates: readonly IsoDate[], leastDays: number): number[] {
  const times = dates.map(Date.parse);
  return [...times.keys()].filter((row) => times[row] - times[row - 1] >= leastDays * DAY_MS);
}
