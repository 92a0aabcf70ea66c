/** A calendar date, as 2008-09-15. Such dates sort and compare as text. */
export type IsoDate = string;

export const DAY_MS = 86_400_000;

export function isDate(text: string): boolean {
  const time = /^\d{4}-\d{2}-\d{2}$/.test(text) ? Date.parse(text) : NaN;
  return !Number.isNaN(time) && utcDate(time) === text;
}

export function utcDate(time: number): IsoDate {
  return new Date(time).toISOString().slice(0, 10);
}

export function addDays(date: IsoDate, days: number): IsoDate {
  return utcDate(Date.parse(date) + days * DAY_MS);
}

export function daysBetween(start: IsoDate, end: IsoDate): number {
  return (Date.parse(end) - Date.parse(start)) / DAY_MS;
}

/** The same day of another month, or that month's last day if it is shorter. */
export function addMonths(date: IsoDate, months: number): IsoDate {
  const [year, month, day] = date.split('-').map(Number);
  const lastDay = Date.UTC(year, month + months, 0);
  return utcDate(Math.min(Date.UTC(year, month - 1 + months, day), lastDay));
}

/** 1 for Monday to 7 for Sunday. */
export function weekday(date: IsoDate): number {
  return new Date(date).getUTCDay() || 7;
}

/** The Sunday of its week. */
export function weekEnd(date: IsoDate): IsoDate {
  return addDays(date, 7 - weekday(date));
}

export function quarterEnd(date: IsoDate): IsoDate {
  return addMonths(`${date.slice(0, 4)}-12-31`, 3 * Math.ceil(Number(date.slice(5, 7)) / 3) - 12);
}

/** Counts quarters, so that neighbours differ by one. */
export function quarterOf(date: IsoDate): number {
  return 4 * Number(date.slice(0, 4)) + Math.ceil(Number(date.slice(5, 7)) / 3);
}

export function compareDates(a: IsoDate, b: IsoDate): number {
  return a < b ? -1 : Number(a > b);
}

/** A date past the 12th stays as it is. */
export function swapDayAndMonth(date: IsoDate): IsoDate {
  return date.replace(/-(\d\d)-(0\d|1[0-2])$/, '-$2-$1');
}
