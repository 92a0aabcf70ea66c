import { addDays, addMonths, type IsoDate, weekday } from '../../../streams/dates.ts';
import type { Period } from '../../../streams/messages/rest/report.ts';
import type { Calendar } from '../../../streams/messages/universe.ts';
import { endsPeriod, nextTradingDay } from '../../platform/calendar/periods.ts';
import { InputError } from '../../platform/errors.ts';

/** The close that a report is of: the last on or before the day that was asked for. */
export function closeFor(
  asked: IsoDate | undefined,
  closes: readonly IsoDate[],
  calendar: Calendar,
): IsoDate {
  const last = closes.at(-1);
  if (last === undefined)
    throw new InputError('No day has closed yet. Ask for a report after the first close.');
  if (asked === undefined) return last;
  const found = closes.findLast((date) => date <= asked);
  if (found !== undefined && asked < nextTradingDay(calendar, last)) return found;
  throw new InputError(`There is no close for ${asked}. Give a date from ${closes[0]} to ${last}.`);
}

/**
 * The day after which the period starts. One that ends with a week or a month is that week or month,
 * whatever holidays it has. Any other reaches a week or a month back.
 */
export function eveOf(period: Period, date: IsoDate, calendar: Calendar): IsoDate {
  if (period === 'day') return addDays(date, -1);
  const isWhole = endsPeriod(calendar, period, date);
  if (period === 'week') return addDays(date, isWhole ? -weekday(date) : -7);
  return isWhole ? addDays(date, -Number(date.slice(8))) : addMonths(date, -1);
}
