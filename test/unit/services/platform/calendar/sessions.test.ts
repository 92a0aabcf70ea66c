import { DateTime } from 'luxon';
import { expect, it } from 'vitest';
import { instantOf } from '../../../../../services/platform/calendar/sessions.ts';
import { addDays } from '../../../../../streams/dates.ts';

const byLuxon = (zone, date, time) => DateTime.fromISO(`${date}T${time}`, { zone }).toMillis();

it.each([
  ['America/New_York', 2007, 'an hour skipped and an hour repeated'],
  ['America/Sao_Paulo', 2017, 'changes at midnight'],
  ['Africa/Cairo', 2010, 'four changes'],
  ['Australia/Lord_Howe', 2020, 'changes of half an hour'],
  ['Pacific/Apia', 2011, 'a day skipped'],
  ['Africa/Monrovia', 1971, 'an offset with seconds'],
])("gives Luxon's instants in %s through %i, with %s", (timeZone, year) => {
  for (let date = `${year}-01-01`; date < `${year + 1}-01-15`; date = addDays(date, 1)) {
    for (const time of ['00:00', '01:30', '02:30', '23:30'])
      expect(instantOf({ timeZone }, date, time), date).toBe(byLuxon(timeZone, date, time));
  }
});

it("takes 24:00 for the day's end, and has no instant for a date or zone that does not exist", () => {
  expect(instantOf({ timeZone: 'UTC' }, '2023-02-28', '24:00')).toBe(Date.parse('2023-03-01'));
  expect(instantOf({ timeZone: 'UTC' }, '2023-02-30', '09:00')).toBeNaN();
  expect(instantOf({ timeZone: 'Nowhere' }, '2023-02-28', '09:00')).toBeNaN();
});
