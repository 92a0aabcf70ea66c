import { addDays, type IsoDate, weekday } from '../../../streams/dates.ts';
import { DAILY_FIELDS, emptyColumns, type Panel } from './panel.ts';

/** The same data with every Monday to Friday as a trading day, and values carried over gaps. */
export function onEveryWeekday(panel: Panel): Panel {
  const last = panel.dates[panel.dates.length - 1];
  const dates: IsoDate[] = [];
  for (let date = panel.dates[0]; date <= last; date = addDays(date, 1)) {
    if (weekday(date) <= 5) dates.push(date);
  }
  const columns = emptyColumns();
  for (const field of DAILY_FIELDS) {
    for (const [name, values] of panel.columns[field]) {
      columns[field].set(name, carried(values, panel.dates, dates));
    }
  }
  const calendar = { ...panel.universe.calendar, weekdays: [1, 2, 3, 4, 5] };
  return { ...panel, universe: { ...panel.universe, calendar }, dates, columns };
}

/** A series that has ended stays ended. */
function carried(values: Float64Array, from: IsoDate[], to: IsoDate[]): Float64Array {
  const end = values.findLastIndex((value) => !Number.isNaN(value));
  let [next, newest] = [0, NaN];
  return Float64Array.from(to, (date) => {
    if (next > end) return NaN;
    for (; next <= end && from[next] <= date; next++) {
      if (!Number.isNaN(values[next])) newest = values[next];
    }
    return newest;
  });
}
