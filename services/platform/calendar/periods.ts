import { addDays, type IsoDate, weekEnd } from '../../../streams/dates.ts';
import type { Period } from '../../../streams/messages/rest/report.ts';
import type { Calendar } from '../../../streams/messages/universe.ts';
import { isTradingDay } from './sessions.ts';

export function nextTradingDay(calendar: Calendar, date: IsoDate): IsoDate {
  let next = addDays(date, 1);
  while (!isTradingDay(calendar, next)) next = addDays(next, 1);
  return next;
}

/** Whether no later day of its week or month trades. */
export function endsPeriod(calendar: Calendar, period: Period, date: IsoDate): boolean {
  const next = nextTradingDay(calendar, date);
  if (period === 'week') return next > weekEnd(date);
  return period === 'day' || next.slice(0, 7) !== date.slice(0, 7);
}
