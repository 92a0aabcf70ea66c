import { DateTime } from 'luxon';
import { addDays, type IsoDate, weekday } from '../../streams/dates.ts';
import type { Calendar } from '../../streams/universe.ts';

/** One day's trading hours, in ms since 1970. The open is inside them and the close is not. */
export interface Session {
  date: IsoDate;
  open: number;
  close: number;
}

/** A date's hours, whether or not the calendar trades on it: a dataset's rows need no leave. */
export function sessionOn(calendar: Calendar, date: IsoDate): Session {
  return {
    date,
    open: instantOf(calendar, date, calendar.open),
    close: instantOf(calendar, date, calendar.close),
  };
}

/** Finds the session that a time falls in. Ticks come day by day, so it remembers the last day. */
export class Sessions {
  private day = { start: 0, end: 0, session: undefined as Session | undefined };

  constructor(private readonly calendar: Calendar) {}

  at(time: number): Session | undefined {
    if (time < this.day.start || time >= this.day.end) this.day = this.dayAround(time);
    const { session } = this.day;
    return session && time >= session.open && time < session.close ? session : undefined;
  }

  private dayAround(time: number): typeof this.day {
    const { calendar } = this;
    const date = DateTime.fromMillis(time, { zone: calendar.timeZone }).toFormat('yyyy-MM-dd');
    return {
      start: instantOf(calendar, date, '00:00'),
      end: instantOf(calendar, addDays(date, 1), '00:00'),
      session: calendar.weekdays.includes(weekday(date)) ? sessionOn(calendar, date) : undefined,
    };
  }
}

function instantOf({ timeZone }: Calendar, date: IsoDate, localTime: string): number {
  return DateTime.fromISO(`${date}T${localTime}`, { zone: timeZone }).toMillis();
}
