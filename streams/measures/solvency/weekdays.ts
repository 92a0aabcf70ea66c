import { addDays, addMonths, DAY_MS, type IsoDate, utcDate, weekday } from '../../dates.ts';

/** 1970-01-01 was a Thursday. */
const DAYS_SINCE_MONDAY = 3;

/** Counts Mondays to Fridays: a Saturday or a Sunday has the number of the Friday before it. */
export function weekdayNumber(date: IsoDate): number {
  const days = Date.parse(date) / DAY_MS + DAYS_SINCE_MONDAY;
  const weeks = Math.floor(days / 7);
  return 5 * weeks + Math.min(days - 7 * weeks, 4);
}

/** A window asks for the same dates day after day, and spelling one is slow. */
const spelt = new Map<number, IsoDate>();

export function dateOfWeekday(number: number): IsoDate {
  let date = spelt.get(number);
  if (date === undefined) {
    date = utcDate((number + 2 * Math.floor(number / 5) - DAYS_SINCE_MONDAY) * DAY_MS);
    spelt.set(number, date);
  }
  return date;
}

/** The last Monday to Friday of a date's month, or the date itself if that has passed. */
export function monthEnd(date: IsoDate): IsoDate {
  const lastDay = addDays(addMonths(`${date.slice(0, 8)}01`, 1), -1);
  const lastWeekday = addDays(lastDay, -Math.max(weekday(lastDay) - 5, 0));
  return lastWeekday > date ? lastWeekday : date;
}
