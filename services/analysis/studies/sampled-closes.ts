import { type IsoDate, weekEnd } from '../../../streams/dates.ts';
import { MEASURE_NAMES, type MeasureName } from '../../../streams/measures/catalogue.ts';
import type { Step } from '../../../streams/measures/step.ts';
import { DatasetSlice } from '../../data/datasets/slice.ts';
import { checkAdjustedVar } from '../../data/universe/adjusted-var-check.ts';
import { nextTradingDay } from '../../platform/calendar/periods.ts';
import { InputError } from '../../platform/errors.ts';
import { ProgressLine } from '../../platform/terminal/status.ts';
import { closeFold, sliceDays } from '../closes.ts';
import { lackFor } from './lacking-data.ts';

/** It counts the closes that were read, so none may be skipped. */
const READ_DAILY: MeasureName = 'rank_top_share';

/** The last close of each period, up to the slice's end. A period that is not over has none. */
export function lastCloses(
  { dataset: { dates }, universe, last }: DatasetSlice,
  endOf: (date: IsoDate) => IsoDate,
): IsoDate[] {
  return dates.slice(0, last + 1).filter((date, position) => {
    const next = dates.at(position + 1) ?? nextTradingDay(universe.calendar, date);
    return next > endOf(date);
  });
}

export function weeklyCloses(slice: DatasetSlice): IsoDate[] {
  return lastCloses(slice, weekEnd).filter((date) => date >= slice.dataset.dates[slice.first]);
}

/**
 * The engine's steps on some dates, in order. The other days are folded as warm-up, which advances
 * the models and spares the readings. A step's market holds only until the next step is taken.
 */
export function* sampledCloses(
  slice: DatasetSlice,
  measures: readonly MeasureName[],
  dates: readonly IsoDate[],
): Iterable<Step> {
  const lack = lackFor(slice.universe, measures);
  if (lack) throw new InputError(`The data lacks what this study needs. ${lack}`);
  if (dates.length === 0) return;
  const universe = {
    ...slice.universe,
    measures: MEASURE_NAMES.filter((name) => measures.includes(name)),
  };
  checkAdjustedVar(universe);
  const isDaily = measures.includes(READ_DAILY);
  const from = isDaily ? undefined : dates[0];
  const folded = new DatasetSlice(slice.dataset, universe, { from, to: dates.at(-1) });
  const wanted = new Set(dates);
  const fold = closeFold(universe);
  const progress = new ProgressLine(folded.last + 1);
  for (const day of sliceDays(folded)) {
    const { step } = fold({ ...day, warmUp: !isDaily && !wanted.has(day.date) });
    progress.advance(day.date);
    if (wanted.has(day.date)) yield step;
  }
  progress.end();
}

/** Looks up a step's readings; NaN where there is none. */
export function readingsOf({ readings }: Step): (measure: string, subject: string) => number {
  const values = new Map(readings.map((each) => [`${each.measure} ${each.subject}`, each.value]));
  return (measure, subject) => values.get(`${measure} ${subject}`) ?? NaN;
}
