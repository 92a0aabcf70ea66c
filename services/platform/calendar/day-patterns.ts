import { addDays, daysBetween, type IsoDate, weekday, weekEnd } from '../../../streams/dates.ts';
import type { Days } from './schedule.ts';

const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
const EASTER = 'Easter';

/** The dates in one year that a schedule's entry stands for. */
export function datesIn(year: number, { on, from = year, to = year }: Days): IsoDate[] {
  return year < from || year > to ? [] : on.flatMap((pattern) => datesOf(pattern, year));
}

function datesOf(pattern: string, year: number): IsoDate[] {
  if (/^\d{4}-/.test(pattern)) return pattern.startsWith(`${year}-`) ? [pattern] : [];
  if (pattern.startsWith(EASTER))
    return [addDays(easter(year), Number(pattern.slice(EASTER.length)))];
  const [span, ...weekdays] = pattern.split(' ');
  const [first, last = first] = span.split('..').map((day) => dateIn(year, day));
  const length = daysBetween(first, last) + 1;
  return Array.from({ length }, (_, days) => addDays(first, days)).filter(
    (date) => weekdays.length === 0 || weekdays.includes(WEEKDAYS[weekday(date) - 1]),
  );
}

/** The Sunday after the Gregorian calendar's first full moon of spring. */
function easter(year: number): IsoDate {
  const [golden, century] = [year % 19, Math.floor(year / 100)];
  const lunarShift = century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25);
  const moon = (19 * golden + lunarShift + 15) % 30;
  const isPulledBack = moon === 29 || (moon === 28 && golden > 10);
  const earliest = addDays(dateIn(year, '03-22'), moon - (isPulledBack ? 1 : 0));
  return weekEnd(earliest);
}

/** A mistyped year may have fewer than four digits. */
function dateIn(year: number, day: string): IsoDate {
  return `${String(year).padStart(4, '0')}-${day}`;
}
