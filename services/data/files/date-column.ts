import { type IsoDate, swapDayAndMonth, weekday } from '../../../streams/dates.ts';
import { DATE_ORDERS, isDateLike, parseCount, parseStamp, type Stamp } from './date-text.ts';
import { type Cell, quoted } from './grid.ts';
import { isMissing } from './number-text.ts';
import type { DateOrder } from './options.ts';
import { cellError, type Table } from './table.ts';

const ORDER_WORDS = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };
const TELLING_ROWS = 10;

/** A column's dates. An empty cell is refused, or is '' if the dates are `optional`. */
export function dateColumn(table: Table, column: number, { optional = false } = {}): IsoDate[] {
  const cells = table.rows.map((row) => row[column]);
  const order = table.options.dateOrder ?? findOrder(table, column, cells);
  // A long table repeats each date for every instrument.
  const parsed = new Map(
    [...new Set(cells)].map((cell) => [cell, parseStamp(cell, order) ?? parseCount(cell)]),
  );
  const stamps = cells.map((cell, row): Stamp => {
    const stamp = parsed.get(cell);
    if (stamp) return stamp;
    if (optional && isMissing(cell)) return { date: '' };
    let problem = `${quoted(cell)} is not a date. Write it as 2008-09-15, or remove the row.`;
    if (cell === '') problem = 'the date is missing. Fill it in, or remove the row.';
    if (isDateLike(cell)) {
      problem =
        `${quoted(cell)} is not a date with the ${ORDER_WORDS[order]}, as the others are read. ` +
        'Use one order throughout, and name it with --date-order.';
    }
    throw cellError(table, row, column, problem);
  });
  checkOneOrder(table, column, parsed, order);
  return localDates(table, column, stamps);
}

/** The one order that fits every cell. If two fit and differ, only the user can say which. */
function findOrder(table: Table, column: number, cells: Cell[]): DateOrder {
  const open = [...new Set(cells)].filter((cell) => !/^\d{4}/.test(String(cell)));
  const readings = DATE_ORDERS.map((order) => {
    const dates = open.map((cell) => parseStamp(cell, order)?.date ?? '');
    return { order, dates, read: dates.filter(Boolean).length, years: yearChanges(dates) };
  });
  const most = Math.max(...readings.map(({ read }) => read));
  const fitting = readings.filter(({ read }) => read === most);
  // Days mistaken for years make the year change from row to row.
  const fewest = Math.min(...fitting.map(({ years }) => years));
  const [first, ...others] = fitting.filter(({ years }) => years <= 2 * fewest + 1);
  for (const other of others) {
    const at = first.dates.findIndex((date, i) => date !== other.dates[i]);
    if (at < 0) continue;
    if (!first.dates[at] || !other.dates[at]) break;
    const problem =
      `${quoted(open[at])} could be ${first.dates[at]} or ${other.dates[at]}. ` +
      `Pass --date-order ${first.order} or --date-order ${other.order}.`;
    throw cellError(table, cells.indexOf(open[at]), column, problem);
  }
  return first.order;
}

/**
 * A spreadsheet that opens dates of the other order swaps day and month up to the 12th, and leaves
 * the rest. That shows as rows which are sorted only once they are swapped back.
 */
function checkOneOrder(
  table: Table,
  column: number,
  parsed: Map<Cell, Stamp | undefined>,
  order: DateOrder,
): void {
  const cells = [...parsed.keys()].filter((cell) => parsed.get(cell));
  const dates = cells.map((cell) => parsed.get(cell)?.date ?? '');
  if (order === 'ymd' || isSorted(dates)) return;
  const swapped = dates.map(swapDayAndMonth);
  const at = dates.findIndex((date, i) => date !== swapped[i]);
  // A few shuffled rows can come out sorted by chance.
  if (dates.length < TELLING_ROWS || !isSorted(swapped)) return;
  const problem =
    `${quoted(cells[at])} reads as ${dates[at]}, but stands where ${swapped[at]} belongs. A ` +
    'spreadsheet has swapped days and months in some rows. Use the file as it was downloaded.';
  const row = table.rows.findIndex((one) => one[column] === cells[at]);
  throw cellError(table, row, column, problem);
}

function isSorted(dates: IsoDate[]): boolean {
  const rises = dates.slice(1).map((date, i) => date >= dates[i]);
  return rises.every((rise) => rise === rises[0]);
}

function yearChanges(dates: IsoDate[]): number {
  return dates.filter((date, i) => i > 0 && !dates[i - 1].startsWith(date.slice(0, 4))).length;
}

/** Midnight means the date as written. Any other time with an offset is moved to the market's zone. */
function localDates(table: Table, column: number, stamps: Stamp[]): IsoDate[] {
  const isInstant = (stamp: Stamp): boolean => stamp.offsetMs !== undefined && !!stamp.timeOfDayMs;
  const { timeZone } = table.options;
  if (timeZone) {
    const format = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short' });
    return stamps.map((stamp) => {
      const { date, timeOfDayMs = 0, offsetMs = 0 } = stamp;
      return isInstant(stamp) ? format.format(Date.parse(date) + timeOfDayMs - offsetMs) : date;
    });
  }
  const onDay = (day: number): number =>
    stamps.findIndex((stamp) => isInstant(stamp) && weekday(stamp.date) === day);
  const sunday = onDay(7);
  if (sunday < 0 || onDay(5) >= 0) return stamps.map(({ date }) => date);
  const problem =
    `${quoted(table.rows[sunday][column])} is a Sunday and no row is a Friday, so these times ` +
    "seem to be midnight further east. Name the market's zone with --time-zone.";
  throw cellError(table, sunday, column, problem);
}
