import { DAY_MS, type IsoDate, utcDate } from '../../../streams/dates.ts';
import { isWeekdayName, monthNamed } from './date-names.ts';
import type { Cell } from './grid.ts';
import type { DateOrder } from './options.ts';

/** A date as written, with the time of day and the offset from UTC where they are given. */
export interface Stamp {
  date: IsoDate;
  timeOfDayMs?: number;
  offsetMs?: number;
}

export const DATE_ORDERS: readonly DateOrder[] = ['dmy', 'mdy', 'ymd'];

const TIME =
  /(?:T|,?\s+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?\s*([ap]m)?\s*(Z|UTC|GMT|E[SD]T|CES?T|BST|JST)?(?:([-+])(\d\d):?(\d\d)?)?(?: \([a-z ]+\))?$/i;
/** Hours from UTC, for the abbreviations that mean one zone only. */
const ZONES = new Map(Object.entries({ EST: -5, EDT: -4, BST: 1, CET: 1, CEST: 2, JST: 9 }));
const LEADING_WORD = /^([\p{L}-]+)\.?,?\s+(?=.*\d\D+\d)/u;
const LONGEST = 80;
const SERIAL_OF_1970 = 25_569;

/**
 * Reads a date in any usual spelling. `order` matters only where the text leaves it open, and a
 * month or a quarter stands for its last day.
 */
export function parseStamp(cell: Cell, order: DateOrder): Stamp | undefined {
  const text = String(cell);
  if (text.length > LONGEST) return undefined;
  const time = TIME.exec(text);
  const dateText = text.slice(0, time?.index);
  const date = parseDate(dateText, order) ?? parseAfterWeekday(dateText, order);
  if (!date || !time) return date ? { date } : undefined;
  const [, hours, minutes, seconds = '0', fraction = '', half, zone, sign, ...offset] = time;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  if (hour > 23 || Number(minutes) > 59 || Number(seconds) > 60) return undefined;
  const wholeSeconds = (hour * 60 + Number(minutes)) * 60 + Number(seconds);
  const timeOfDayMs = wholeSeconds * 1_000 + Number(fraction.padEnd(3, '0').slice(0, 3));
  if (!sign && !zone) return { date, timeOfDayMs };
  if (!sign)
    return { date, timeOfDayMs, offsetMs: (ZONES.get(zone.toUpperCase()) ?? 0) * 3_600_000 };
  const offsetMs = (Number(offset[0]) * 60 + Number(offset[1] ?? 0)) * 60_000;
  return { date, timeOfDayMs, offsetMs: sign === '-' ? -offsetMs : offsetMs };
}

/** A plain number in a column known to hold dates: a spreadsheet's serial, or a Unix time. */
export function parseCount(cell: Cell): Stamp | undefined {
  const text = String(cell).replace(',', '.');
  if (/^[1-7]\d{4}(\.\d+)?$/.test(text)) return parseStamp(serialToText(Number(text)), 'ymd');
  const digits = /^(\d{9,19})(\.\d+)?$/.exec(text)?.[1].length;
  if (digits === undefined || digits % 3 === 2) return undefined;
  // Seconds, milliseconds, microseconds or nanoseconds, by the number of digits.
  const time = (Number(text) * 1_000) / 1_000 ** Math.floor((digits - 9) / 3);
  return parseStamp(new Date(time).toISOString(), 'ymd');
}

/** A spreadsheet's count of days as 2008-09-15, with the time of day if it has one. */
export function serialToText(serial: number): string {
  const time = Math.round((serial - SERIAL_OF_1970) * DAY_MS);
  return new Date(time).toISOString().replace(/(T00:00:00\.000)?Z$/, '');
}

export function isDateLike(cell: Cell | undefined): boolean {
  return cell !== undefined && DATE_ORDERS.some((order) => parseStamp(cell, order));
}

function parseDate(text: string, order: DateOrder): IsoDate | undefined {
  const yearFirst =
    /^(\d{4})[-/. 年](\d\d?)[-/. 月](\d\d?)[.日]?$/.exec(text) ??
    /^(\d{4})(\d\d)(\d\d)(?:\.0)?$/.exec(text);
  if (yearFirst) return dateOf(yearFirst[1], Number(yearFirst[2]), Number(yearFirst[3]));
  const open = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)$/.exec(text);
  if (!open) return parsePeriod(text) ?? parseWords(text, order);
  const [, first, second, third] = open;
  if (order === 'dmy') return dateOf(third, Number(second), Number(first));
  if (order === 'mdy') return dateOf(third, Number(first), Number(second));
  return third.length === 2 ? dateOf(first, Number(second), Number(third)) : undefined;
}

function parseAfterWeekday(text: string, order: DateOrder): IsoDate | undefined {
  const leading = LEADING_WORD.exec(text);
  if (!leading || !isWeekdayName(leading[1])) return undefined;
  return parseDate(text.slice(leading[0].length), order);
}

function parsePeriod(text: string): IsoDate | undefined {
  const parts = (
    /^(?:Q(?<quarter>[1-4])[-/ ]?|(?<month>\d\d?)\/)(?<year>\d{4})$/i.exec(text) ??
    /^(?<year>\d{4})(?:[-/ :]?Q(?<quarter>[1-4])|[-/M](?<month>\d\d))$/i.exec(text) ??
    /^(?<quarter>[1-4])Q ?(?<year>\d{4}|\d\d)$/i.exec(text)
  )?.groups;
  return parts && dateOf(parts.year, Number(parts.month ?? 3 * Number(parts.quarter)));
}

function parseWords(text: string, order: DateOrder): IsoDate | undefined {
  const bare = text.replace(/(?<=\d)(st|nd|rd|th|er)\b| (de|of)(?= )/gi, '');
  const [words, numbers] = [bare.match(/\p{L}+/gu) ?? [], bare.match(/\d+/g) ?? []];
  if (words.length !== 1 || words[0].length < 3 || numbers.length === 0) return undefined;
  const month = numbers.length > 2 ? undefined : monthNamed(words[0]);
  if (!month) return undefined;
  const [first, second] = numbers as string[];
  if (numbers.length === 1) return dateOf(first, month);
  const isYearFirst = first.length === 4 || (order === 'ymd' && second.length === 2);
  return isYearFirst ? dateOf(first, month, Number(second)) : dateOf(second, month, Number(first));
}

/** Years of two digits run from 1960 to 2059. */
function dateOf(yearText: string, month: number, day?: number): IsoDate | undefined {
  const written = Number(yearText);
  const year = yearText.length === 2 ? written + (written < 60 ? 2000 : 1900) : written;
  if (year < 1700 || year > 2199 || month < 1 || month > 12) return undefined;
  const lastDay = new Date(Date.UTC(year, month, 0)).getUTCDate();
  if (day !== undefined && (day < 1 || day > lastDay)) return undefined;
  return utcDate(Date.UTC(year, month - 1, day ?? lastDay));
}
