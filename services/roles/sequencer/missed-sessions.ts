import { addDays, type IsoDate } from '../../../streams/dates.ts';
import type { Calendar } from '../../../streams/messages/universe.ts';
import { isTradingDay } from '../../platform/calendar/sessions.ts';

/** A gap is looked into for this many calendar days, so that years of them cost no time. */
const LONGEST_GAP_DAYS = 400;

/** The calendar's sessions after one date and before another. */
export function sessionsBetween(calendar: Calendar, after: IsoDate, before: IsoDate): IsoDate[] {
  const sessions: IsoDate[] = [];
  for (let back = 1; back <= LONGEST_GAP_DAYS; back++) {
    const date = addDays(before, -back);
    if (date <= after) break;
    if (isTradingDay(calendar, date)) sessions.unshift(date);
  }
  return sessions;
}
