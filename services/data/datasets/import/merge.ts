import { addDays, compareDates, type IsoDate, weekday } from '../../../../streams/dates.ts';
import { InputError } from '../../../platform/errors.ts';
import type { DatasetOptions } from '../dataset.ts';
import { type Field, placeIn, type Series } from './series.ts';

/** Two downloads of one figure differ by their rounding, and by no more. */
const ROUNDING = 2e-5;
const FIRST_LEVEL = 100;

/** One field of one instrument from all its tables: each date once, oldest first. */
export interface SeriesHistory {
  instrument: string;
  field: Field;
  dates: IsoDate[];
  values: Float64Array;
}

const BOUNDS = new Map<Field, [least: number, most: number, mend: string]>([
  ['return', [-1, 1e6, 'Correct it, or pass --return-unit or --returns log.']],
  ['rate', [-0.2, 1, 'Correct it, or pass --rate-unit.']],
  ['spread', [0, 10, 'Correct it, or pass --spread-unit.']],
  ['price', [0, 1e18, 'Correct it or leave it empty; if these are returns, pass --holds returns.']],
  ['equity', [-1e18, 1e18, 'Correct it.']],
  ['netIncome', [-1e18, 1e18, 'Correct it.']],
  ['state', [-1e18, 1e18, 'Correct it.']],
  ['published', [-Infinity, Infinity, '']],
]);

export function mergeSeries(parts: Series[], options: DatasetOptions): SeriesHistory {
  const [{ instrument, field }] = parts;
  for (const part of parts) checkBounds(part);
  const [only] = parts;
  if (parts.length === 1 && only.dates.every((date, at) => at === 0 || only.dates[at - 1] < date)) {
    return { instrument, field, dates: only.dates, values: only.values };
  }
  if (field === 'price') alignAdjustments(parts, options);
  const chosen = new Map<IsoDate, { part: Series; at: number; value: number }>();
  for (const part of parts) {
    part.dates.forEach((date, at) => {
      const [held, value] = [chosen.get(date), part.values[at]];
      const isConflict = held !== undefined && disagree(held.value, value);
      if (isConflict && !options.duplicates) {
        throw new InputError(
          `${placeIn(part, at)}: ${instrument} has ${value} on ${date}, but ${held.value} at ` +
            `${placeIn(held.part, held.at)}. ${mendForConflict(held.part, part)}`,
        );
      }
      const replaces = isConflict && options.duplicates === 'last';
      if (!held || Number.isNaN(held.value) || replaces) chosen.set(date, { part, at, value });
    });
  }
  const sorted = [...chosen].sort(([a], [b]) => compareDates(a, b));
  const values = Float64Array.from(sorted, ([, { value }]) => value);
  return { instrument, field, dates: sorted.map(([date]) => date), values };
}

function mendForConflict(first: Series, second: Series): string {
  const mend = 'Remove one, or pass --duplicates first or last.';
  if (first.source !== second.source)
    return `${mend} If a file holds something else, say what with --holds.`;
  return first === second
    ? `${mend} Several instruments need a column headed ticker, and ticks go to tailwatch feed.`
    : `${mend} If the two are different things, give them different names.`;
}

function disagree(a: number, b: number): boolean {
  return Math.abs(a - b) > ROUNDING * Math.max(Math.abs(a), Math.abs(b));
}

function checkBounds(series: Series): void {
  const [least, most, mend] = BOUNDS.get(series.field) ?? [
    0,
    1e18,
    'Correct it, or leave it empty.',
  ];
  const at = series.values.findIndex((value) => value < least || value > most);
  if (at < 0) return;
  const side = series.values[at] < least ? `below ${least}` : `above ${most}`;
  throw new InputError(
    `${placeIn(series, at)}: it comes to ${series.values[at]}, which is ${side}. ${mend}`,
  );
}

/** A dividend or a split between two downloads shifts all of the earlier one by one factor. */
function alignAdjustments(parts: Series[], options: DatasetOptions): void {
  const lastDate = ({ dates }: Series): IsoDate => dates.reduce((a, b) => (a > b ? a : b));
  const newestFirst = parts.toSorted((a, b) => compareDates(lastDate(b), lastDate(a)));
  for (const [i, older] of newestFirst.slice(1).entries()) {
    const newer = newestFirst[i];
    if (newer.source === older.source) continue;
    const known = new Map(newer.dates.map((date, at) => [date, newer.values[at]]));
    const ratios = older.dates
      .map((date, at) => (known.get(date) ?? NaN) / older.values[at])
      .filter((ratio) => ratio > 0 && ratio < Infinity);
    const [factor] = ratios;
    if (
      ratios.length < 3 ||
      !disagree(factor, 1) ||
      ratios.some((ratio) => disagree(ratio, factor))
    )
      continue;
    older.values = older.values.map((value) => value * factor);
    options.warn(
      `${older.source}: scaled by ${factor.toPrecision(6)}, to join ${newer.source}, which was adjusted later.`,
    );
  }
}

/** Levels with these returns, from 100 on the day before the first. */
export function levelsFrom({ instrument, dates, values }: SeriesHistory): SeriesHistory {
  const levels = Float64Array.from([NaN, ...values]);
  const first = levels.findIndex(Number.isFinite);
  let level = FIRST_LEVEL;
  for (let at = 1; at < levels.length; at++) {
    if (!Number.isNaN(levels[at])) levels[at] = level *= 1 + levels[at];
  }
  if (first > 0) levels[first - 1] = FIRST_LEVEL;
  if (first !== 1) return { instrument, field: 'price', dates, values: levels.slice(1) };
  const eve = addDays(dates[0], weekday(dates[0]) === 1 ? -3 : -1);
  return { instrument, field: 'price', dates: [eve, ...dates], values: levels };
}
