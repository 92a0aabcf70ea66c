import { addDays, type IsoDate, weekday } from '../../../streams/dates.ts';
import type { Exchange } from '../../../streams/messages/exchanges.ts';
import type { Calendar } from '../../../streams/messages/universe.ts';

/** A year's days without trading, by name, and its days that close early, with the local time. */
export interface Closures {
  holidays: Record<string, IsoDate>;
  halfDays: [IsoDate, string][];
}

interface Schedule {
  hours: Pick<Calendar, 'timeZone' | 'open' | 'close'>;
  closures: (year: number) => Closures;
}

const [MONDAY, THURSDAY, SATURDAY, SUNDAY] = [1, 4, 6, 7];

/** Today's standing rules. One-off closures, such as a state funeral, go in the configuration. */
export const EXCHANGES: Record<Exchange, Schedule> = {
  XNYS: {
    hours: { timeZone: 'America/New_York', open: '09:30', close: '16:00' },
    closures(year) {
      const thanksgiving = firstFrom(`${year}-11-22`, THURSDAY);
      const early = [`${year}-07-03`, addDays(thanksgiving, 1), `${year}-12-24`];
      return {
        holidays: {
          // On a Saturday it moves into the year before, where it is not kept.
          "New Year's Day": nearestWeekday(`${year}-01-01`),
          'Martin Luther King Day': firstFrom(`${year}-01-15`, MONDAY),
          "Washington's Birthday": firstFrom(`${year}-02-15`, MONDAY),
          'Good Friday': addDays(easter(year), -2),
          'Memorial Day': firstFrom(`${year}-05-25`, MONDAY),
          ...(year >= 2022 ? { Juneteenth: nearestWeekday(`${year}-06-19`) } : {}),
          'Independence Day': nearestWeekday(`${year}-07-04`),
          'Labor Day': firstFrom(`${year}-09-01`, MONDAY),
          Thanksgiving: thanksgiving,
          'Christmas Day': nearestWeekday(`${year}-12-25`),
        },
        halfDays: early.map((date) => [date, '13:00']),
      };
    },
  },
  XLON: {
    hours: { timeZone: 'Europe/London', open: '08:00', close: '16:30' },
    closures(year) {
      const christmas = nextWeekday(`${year}-12-25`);
      return {
        holidays: {
          "New Year's Day": nextWeekday(`${year}-01-01`),
          ...easterWeekend(year),
          'the early May bank holiday': firstFrom(`${year}-05-01`, MONDAY),
          'the spring bank holiday': firstFrom(`${year}-05-25`, MONDAY),
          'the summer bank holiday': firstFrom(`${year}-08-25`, MONDAY),
          'Christmas Day': christmas,
          'Boxing Day': nextWeekday(addDays(christmas, 1)),
        },
        halfDays: ['12-24', '12-31'].map((day) => [lastWeekday(`${year}-${day}`), '12:30']),
      };
    },
  },
  XETR: {
    hours: { timeZone: 'Europe/Berlin', open: '09:00', close: '17:30' },
    closures: (year) => ({
      holidays: {
        ...targetHolidays(year),
        'Christmas Eve': `${year}-12-24`,
        "New Year's Eve": `${year}-12-31`,
      },
      halfDays: [[lastWeekday(`${year}-12-30`), '14:00']],
    }),
  },
  XPAR: {
    hours: { timeZone: 'Europe/Paris', open: '09:00', close: '17:30' },
    closures: (year) => ({
      holidays: targetHolidays(year),
      halfDays: ['12-24', '12-31'].map((day) => [`${year}-${day}`, '14:05']),
    }),
  },
};

/** The days on which the euro's payment system is shut. */
function targetHolidays(year: number): Closures['holidays'] {
  return {
    "New Year's Day": `${year}-01-01`,
    ...easterWeekend(year),
    'Labour Day': `${year}-05-01`,
    'Christmas Day': `${year}-12-25`,
    'Boxing Day': `${year}-12-26`,
  };
}

function easterWeekend(year: number): Closures['holidays'] {
  return { 'Good Friday': addDays(easter(year), -2), 'Easter Monday': addDays(easter(year), 1) };
}

/** The Sunday after the Gregorian calendar's first full moon of spring. */
function easter(year: number): IsoDate {
  const [golden, century] = [year % 19, Math.floor(year / 100)];
  const lunarShift = century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25);
  const moon = (19 * golden + lunarShift + 15) % 30;
  const isPulledBack = moon === 29 || (moon === 28 && golden > 10);
  return firstFrom(addDays(`${year}-03-22`, moon - (isPulledBack ? 1 : 0)), SUNDAY);
}

function firstFrom(date: IsoDate, day: number): IsoDate {
  return addDays(date, (day - weekday(date) + 7) % 7);
}

function nextWeekday(date: IsoDate): IsoDate {
  return weekday(date) >= SATURDAY ? firstFrom(date, MONDAY) : date;
}

function lastWeekday(date: IsoDate): IsoDate {
  return addDays(date, Math.min(0, SATURDAY - 1 - weekday(date)));
}

function nearestWeekday(date: IsoDate): IsoDate {
  return weekday(date) === SUNDAY ? nextWeekday(date) : lastWeekday(date);
}
