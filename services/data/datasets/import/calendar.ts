import { addMonths, daysBetween, type IsoDate, weekday } from '../../../../streams/dates.ts';
import type { Exchange } from '../../../../streams/messages/exchanges.ts';
import type { Calendar } from '../../../../streams/messages/universe.ts';
import { EXCHANGES } from '../../../platform/calendar/exchanges.ts';
import { InputError } from '../../../platform/errors.ts';
import { paceOf } from '../check/rows.ts';
import type { DatasetOptions } from '../dataset.ts';
import { positionFrom } from '../panel.ts';
import type { SeriesHistory } from './merge.ts';
import type { RawDataset, Series } from './series.ts';

const NEW_YORK = 'America/New_York';

/** Covers the longest window over an index. */
const INDEX_LEAD_YEARS = 6;
const LONGEST_DAILY_GAP_DAYS = 4;

/** The trading days from which the indices are of use to the firms. Some index files start in 1789. */
export function usefulDays(
  quoted: SeriesHistory[],
  indices: ReadonlySet<string | undefined>,
  options: DatasetOptions,
): IsoDate[] {
  const all = tradingDays(quoted);
  const starts = quoted
    .filter(({ instrument }) => !indices.has(instrument))
    .map(({ dates }) => dates[0]);
  const first = starts.length === 0 ? '' : addMonths(starts.sort()[0], -12 * INDEX_LEAD_YEARS);
  if (all[0] >= first) return all;
  options.warn(
    `Index levels before ${first} are left out: that is ${INDEX_LEAD_YEARS} years before any firm's.`,
  );
  return all.filter((date) => date >= first);
}

/** Every date with a row of quotes, but for weekends that only pad a file. */
function tradingDays(quoted: SeriesHistory[]): IsoDate[] {
  const hasQuote = new Map<IsoDate, boolean>();
  for (const { dates, values } of quoted) {
    dates.forEach(
      (date, at) => hasQuote.get(date) || hasQuote.set(date, !Number.isNaN(values[at])),
    );
  }
  return [...hasQuote.keys()].filter((date) => hasQuote.get(date) || weekday(date) <= 5).sort();
}

/** The first of the zeros that follow a firm's last price. */
export function exitOf({ dates, values }: SeriesHistory): IsoDate | undefined {
  const last = values.findLastIndex((value) => value > 0);
  return last < 0 ? undefined : dates[values.indexOf(0, last)];
}

/** A value from a day without trading counts from the next that has. A level of zero is no level. */
export function onCalendar(
  history: SeriesHistory,
  dates: IsoDate[],
  positions: Map<IsoDate, number>,
  scale = 1,
): Float64Array {
  const canBeZero = history.field === 'rate' || history.field === 'state';
  const column = new Float64Array(dates.length).fill(NaN);
  history.values.forEach((value, at) => {
    if (Number.isNaN(value) || (value === 0 && !canBeZero)) return;
    const date = history.dates[at];
    const position = positions.get(date) ?? positionFrom(dates, date);
    const isTooOld = date < dates[0] && !canBeZero;
    if (position < dates.length && !isTooOld) column[position] = value * scale;
  });
  return column;
}

export function calendarOf({ described }: RawDataset, options: DatasetOptions): Calendar {
  const hoursOf = (exchange?: Exchange): Partial<Calendar> | undefined =>
    exchange && { exchange, ...EXCHANGES[exchange].hours };
  const own = described.calendar;
  const calendar = { ...hoursOf(own?.exchange), ...own, ...hoursOf(options.exchange) };
  const timeZone = options.timeZone ?? calendar.timeZone ?? NEW_YORK;
  const usual =
    timeZone === NEW_YORK ? { open: '09:30', close: '16:00' } : { open: '09:00', close: '17:30' };
  return { weekdays: [1, 2, 3, 4, 5], ...usual, ...calendar, ...options.hours, timeZone };
}

/** The models are daily, so weekly or monthly quotes would give readings that look right and are not. */
export function checkDaily(series: Series): void {
  const dates = [...new Set(series.dates)].sort().slice(-250);
  const gaps = dates.slice(1).map((date, at) => daysBetween(dates[at], date));
  const usual = gaps.toSorted((a, b) => a - b)[(gaps.length - 1) >> 1];
  if (gaps.length < 2 || usual <= LONGEST_DAILY_GAP_DAYS) return;
  const row = series.rowNumbers[series.dates.indexOf(dates[gaps.lastIndexOf(usual) + 1])];
  throw new InputError(
    `${series.source}, row ${row}: the rows are ${paceOf(usual)}, but the models are daily. Download daily ` +
      'data, or pass --rows-as-days to take each row as one trading day.',
  );
}
