import type { IsoDate } from '../../../streams/dates.ts';

/** One row of a study's table. A value that is not known is NaN, or left out. */
export interface Row {
  date: IsoDate;
  firm: string;
  values: Record<string, number>;
}

export function columnOf(rows: readonly Row[], name: string): number[] {
  return rows.map(({ values }) => values[name] ?? NaN);
}

export function completeRows(rows: readonly Row[], names: readonly string[]): Row[] {
  return rows.filter(({ values }) => names.every((name) => Number.isFinite(values[name])));
}

/** "521 weeks, 2005-01-07 to 2014-12-26", of rows in order of time. */
export function spanOf(rows: readonly Row[], period: string): string {
  const dates = [...new Set(rows.map(({ date }) => date))];
  return dates.length === 1
    ? `1 ${period}, to ${dates[0]}`
    : `${dates.length} ${period}s, ${dates[0]} to ${dates[dates.length - 1]}`;
}

export function countFirms(rows: readonly Row[]): number {
  return new Set(rows.map(({ firm }) => firm)).size;
}
