import { expect, it } from 'vitest';
import { EXCHANGES } from '../../../../../services/platform/calendar/exchanges.ts';
import { isTradingDay, sessionOn } from '../../../../../services/platform/calendar/sessions.ts';
import { addDays, weekday } from '../../../../../streams/dates.ts';

const calendarOf = (exchange) => ({
  ...EXCHANGES[exchange].hours,
  exchange,
  weekdays: [1, 2, 3, 4, 5],
});

// The expected days are those of the Python package exchange_calendars.
it.each([
  ['XNYS', 2021, '01-01 01-18 02-15 04-02 05-31 07-05 09-06 11-25 12-24', '11-26'],
  ['XNYS', 2026, '01-01 01-19 02-16 04-03 05-25 06-19 07-03 09-07 11-26 12-25', '11-27 12-24'],
  ['XNYS', 2027, '01-01 01-18 02-15 03-26 05-31 06-18 07-05 09-06 11-25 12-24', '11-26'],
  ['XLON', 2021, '01-01 04-02 04-05 05-03 05-31 08-30 12-27 12-28', '12-24 12-31'],
  ['XLON', 2026, '01-01 04-03 04-06 05-04 05-25 08-31 12-25 12-28', '12-24 12-31'],
  ['XLON', 2027, '01-01 03-26 03-29 05-03 05-31 08-30 12-27 12-28', '12-24 12-31'],
  ['XETR', 2026, '01-01 04-03 04-06 05-01 12-24 12-25 12-31', '12-30'],
  ['XPAR', 2026, '01-01 04-03 04-06 05-01 12-25', '12-24 12-31'],
])('%s in %i', (exchange, year, holidays, halfDays) => {
  const calendar = calendarOf(exchange);
  const days = Array.from({ length: 365 }, (_, n) => addDays(`${year}-01-01`, n));
  const weekdays = days.filter((date) => weekday(date) <= 5);
  const hours = (date) => sessionOn(calendar, date).close - sessionOn(calendar, date).open;
  const spelt = (dates) => dates.map((date) => date.slice(5)).join(' ');
  const isShort = (date) => isTradingDay(calendar, date) && hours(date) < hours(`${year}-03-10`);
  expect(spelt(weekdays.filter((date) => !isTradingDay(calendar, date)))).toBe(holidays);
  expect(spelt(weekdays.filter(isShort))).toBe(halfDays);
});
