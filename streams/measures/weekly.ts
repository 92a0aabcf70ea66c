import { addDays, type IsoDate, weekday } from '../dates.ts';
import type { Market } from '../market/market.ts';

/** Fifty years. */
const KEPT_WEEKS = 2_600;

/** Something noted at each week's last close. */
export interface Weekly<Note> {
  /** Oldest first. */
  weeks: Note[];
  /** The Monday of the last week that has ended. */
  ended?: IsoDate;
  /** The newest note of a week that has not. */
  open?: { monday: IsoDate; note: Note };
}

/**
 * Takes a close's note, and returns whether a week has ended. That happens on the calendar's last
 * trading weekday; if that was a holiday, it is only known at the next week's first close.
 */
export function noteClose<Note>(weekly: Weekly<Note>, market: Market, note: Note): boolean {
  const today = weekday(market.date);
  const monday = addDays(market.date, 1 - today);
  if (monday === weekly.ended) return false;
  const before = weekly.ended;
  if (weekly.open && weekly.open.monday !== monday) endWeek(weekly, weekly.open);
  weekly.open = { monday, note };
  if (today >= Math.max(...market.universe.calendar.weekdays)) endWeek(weekly, weekly.open);
  return weekly.ended !== before;
}

function endWeek<Note>(weekly: Weekly<Note>, last: { monday: IsoDate; note: Note }): void {
  if (weekly.weeks.push(last.note) > KEPT_WEEKS) weekly.weeks.shift();
  weekly.ended = last.monday;
  weekly.open = undefined;
}
