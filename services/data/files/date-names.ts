import { nameKey } from './grid.ts';

const LANGUAGES = ['en', 'de', 'de-AT', 'fr', 'es', 'it', 'nl', 'pt', 'pl', 'sv'];

let months: Map<string, number> | undefined;
let weekdays: Set<string> | undefined;

/** 1 to 12 for a month's name or abbreviation in the main European languages. */
export function monthNamed(word: string): number | undefined {
  months ??= listMonths();
  return months.get(nameKey(word));
}

export function isWeekdayName(word: string): boolean {
  weekdays ??= new Set(['tues', 'thur', 'thurs', ...listWeekdays()]);
  return weekdays.has(nameKey(word));
}

function* listWeekdays(): Iterable<string> {
  for (const language of LANGUAGES) {
    for (const weekday of ['long', 'short'] as const) {
      const format = new Intl.DateTimeFormat(language, { weekday, timeZone: 'UTC' });
      for (let day = 1; day <= 7; day++) yield nameKey(format.format(Date.UTC(2000, 0, day)));
    }
  }
}

function listMonths(): Map<string, number> {
  const names = new Map([['mrz', 3]]);
  for (const language of LANGUAGES) {
    for (const length of ['long', 'short'] as const) {
      const format = new Intl.DateTimeFormat(language, { month: length, timeZone: 'UTC' });
      for (let month = 1; month <= 12; month++) {
        names.set(nameKey(format.format(Date.UTC(2000, month - 1))), month);
      }
    }
  }
  return names;
}
