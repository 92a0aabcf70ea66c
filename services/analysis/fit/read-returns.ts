import { compareDates } from '../../../streams/dates.ts';
import {
  cellError,
  dateColumn,
  numberColumn,
  type ReadOptions,
  readTable,
  requireColumn,
  type Table,
} from '../../data/files/index.ts';
import { isNumeric } from '../../data/files/number-text.ts';
import { InputError } from '../../platform/errors.ts';

export interface ReturnsOptions extends ReadOptions {
  columns?: string[];
  scale: number;
  /** The file holds levels, whose log changes are the returns. */
  prices?: boolean;
}

export interface ReturnSeries {
  name: string;
  /** Oldest first, and NaN where there is none. */
  returns: number[];
}

const MOST_SERIES = 250;
const LARGEST_RETURN = 1e9;
/** No real series of returns rises on this many days without one fall. */
const TELLING_RUN = 50;

/** The series to fit, and a note on each thing that was decided for the user. */
export async function readReturns(
  path: string,
  options: ReturnsOptions,
): Promise<{ series: ReturnSeries[]; notes: string[] }> {
  const table = await readTable(path, options);
  const notes = [...table.notes];
  const named = options.columns?.map((name) => requireColumn(table, name));
  const columns = named ? [...new Set(named)] : columnsToFit(table, notes);
  if (columns.length === 0) {
    throw new InputError(`${table.source}: no column holds returns. Name one with --columns.`);
  }
  if (columns.length > MOST_SERIES) {
    throw new InputError(
      `${table.source}: ${columns.length} columns are past the limit of ${MOST_SERIES}. ` +
        'Pick some with --columns.',
    );
  }
  const rows = rowsByDate(table);
  if (rows.some((row, place) => row !== place)) notes.push('the rows were sorted by date');
  const series = columns.map((column) => ({
    name: nameOf(table, column),
    returns: returnsIn(table, column, rows, options),
  }));
  return { series, notes };
}

function nameOf({ header }: Table, column: number): string {
  return header[column] || `column ${column + 1}`;
}

function columnsToFit(table: Table, notes: string[]): number[] {
  return [...table.header.keys()].filter((column) => {
    if (column === table.dateColumn) return false;
    const hasNumbers = table.rows.some((row) => isNumeric(row[column]));
    if (hasNumbers && !isCounter(numberColumn(table, column))) return true;
    const reason = hasNumbers ? 'it counts the rows' : 'it holds no numbers';
    notes.push(`left out ${nameOf(table, column)}: ${reason}`);
    return false;
  });
}

/** Whole numbers that rise, or fall, in every row. */
function isCounter(values: Float64Array): boolean {
  const direction = Math.sign(values[1] - values[0]);
  return values.every(
    (value, row) =>
      Number.isInteger(value) && (row === 0 || direction * (value - values[row - 1]) > 0),
  );
}

function rowsByDate(table: Table): number[] {
  const rows = [...table.rows.keys()];
  if (table.dateColumn === undefined) return rows;
  const dates = dateColumn(table, table.dateColumn);
  rows.sort((a, b) => compareDates(dates[a], dates[b]));
  const repeat = rows.find((row, place) => place > 0 && dates[row] === dates[rows[place - 1]]);
  if (repeat === undefined) return rows;
  const problem = `${dates[repeat]} has an earlier row too. Keep one row for each day.`;
  throw cellError(table, repeat, table.dateColumn, problem);
}

function returnsIn(
  table: Table,
  column: number,
  rows: readonly number[],
  { prices, scale }: ReturnsOptions,
): number[] {
  const values = numberColumn(table, column);
  const given = values.filter((value) => !Number.isNaN(value));
  const isAlwaysUp = given.length >= TELLING_RUN && given.every((value) => value > 0);
  if (!prices && isAlwaysUp && given.some((value) => value !== given[0])) {
    throw new InputError(
      `${table.source}, column ${nameOf(table, column)}: every value is above zero, so these ` +
        'are not returns. Pass --prices if they are prices, or leave it out with --columns.',
    );
  }
  let lastPrice = NaN;
  return rows.map((row) => {
    const value = values[row];
    if (prices && value <= 0) {
      throw cellError(
        table,
        row,
        column,
        'a price must be above zero. Correct it, or leave it empty.',
      );
    }
    const scaled = scale * (prices ? Math.log(value / lastPrice) : value);
    if (Math.abs(scaled) > LARGEST_RETURN) {
      throw cellError(table, row, column, 'a return past ±1e9 is taken for a mistake. Correct it.');
    }
    if (!Number.isNaN(value)) lastPrice = value;
    return scaled;
  });
}
