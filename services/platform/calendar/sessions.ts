import { DateTime } from 'luxon';
import { addDays, type IsoDate, weekday } from '../../../streams/dates.ts';
import type { Calendar } from '../../../streams/messages/universe.ts';
import { closuresAround } from './exchanges.ts';
import { steadyOffsetAround } from './zone-offsets.ts';

const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

/** One day's trading hours, in ms since 1970. The open is inside them and the close is not. */
export interface Session {
  date: IsoDate;
  open: number;
  close: number;
}

/** A date's hours, even if the calendar is closed on it: a dataset may have a row for any day. */
export function sessionOn(calendar: Calendar, date: IsoDate): Session {
  const early =
    calendar.halfDays?.find((day) => day.date === date)?.close ??
    (calendar.exchange && closuresAround(calendar.exchange, date).halfDays.get(date));
  return {
    date,
    open: instantOf(calendar, date, calendar.open),
    close: instantOf(calendar, date, early && early > calendar.open ? early : calendar.close),
  };
}

export function isTradingDay(calendar: Calendar, date: IsoDate): boolean {
  return whyClosed(calendar, date) === undefined;
}

/** What a date is, if the market does not trade on it: such as "a Sunday", or "Good Friday". */
export function whyClosed(calendar: Calendar, date: IsoDate): string | undefined {
  if (!calendar.weekdays.includes(weekday(date))) return `a ${WEEKDAYS[weekday(date) - 1]}`;
  if (calendar.holidays?.includes(date)) return "listed in the calendar's holidays";
  return calendar.exchange && closuresAround(calendar.exchange, date).holidays.get(date);
}

export function localDateOf({ timeZone }: Calendar, time: number): IsoDate {
  return DateTime.fromMillis(time, { zone: timeZone }).toFormat('yyyy-MM-dd');
}

/** Finds the session that a time falls in. Ticks come day by day, so it remembers the last day. */
export class Sessions {
  private day = { start: 0, end: 0, session: undefined as Session | undefined };

  /** With `everyDay`, weekends and holidays trade too, as they may in a dataset. */
  constructor(
    private readonly calendar: Calendar,
    private readonly everyDay = false,
  ) {}

  at(time: number): Session | undefined {
    const session = this.onDayOf(time);
    return session && time >= session.open && time < session.close ? session : undefined;
  }

  /** The session of a time's local date, though the time itself may be outside its hours. */
  onDayOf(time: number): Session | undefined {
    if (time < this.day.start || time >= this.day.end) this.day = this.dayAround(time);
    return this.day.session;
  }

  private dayAround(time: number): typeof this.day {
    const { calendar } = this;
    const date = localDateOf(calendar, time);
    const trades = this.everyDay || isTradingDay(calendar, date);
    return {
      start: instantOf(calendar, date, '00:00'),
      end: instantOf(calendar, addDays(date, 1), '00:00'),
      session: trades ? sessionOn(calendar, date) : undefined,
    };
  }
}

export function instantOf({ timeZone }: Calendar, date: IsoDate, localTime: string): number {
  const text = `${date}T${localTime}`;
  const local = Date.parse(`${text}Z`);
  // Luxon settles the days around a change of the clocks, and dates such as 30 February.
  const isPlain = new Date(local).getUTCDate() === Number(date.slice(8));
  const offset = isPlain ? steadyOffsetAround(timeZone, local) : undefined;
  if (offset !== undefined) return local - offset;
  return DateTime.fromISO(text, { zone: timeZone }).toMillis();
}
