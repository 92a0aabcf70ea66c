import { InputError } from '../../platform/errors.ts';
import { printable } from '../../platform/terminal/names.ts';
import { type Grid, nameKey } from './grid.ts';
import type { ReadOptions } from './options.ts';

/** A grid's rows of data, without its titles, footers and empty columns. */
export interface Table extends Grid {
  /** Each column's name, which is empty if it has none. */
  header: string[];
  /** Every header row, top down. Vendors put names, codes and fields in rows of their own. */
  headings: string[][];
  /** The lines above the header. */
  titles: string[];
  /** The column that dates the rows, if one does. */
  dateColumn?: number;
  /** The rows' dates, where they are known by other means than that column's cells. */
  dates?: string[];
  options: ReadOptions;
}

/** A sound file or sheet that lacks what is wanted. Among others it is skipped; alone, it is refused. */
export class NoData extends InputError {}

/** The column with the first of these names that any has, whatever its case and punctuation. */
export function findColumn(table: Table, ...names: string[]): number | undefined {
  const keys = table.header.map(nameKey);
  for (const key of names.map(nameKey)) {
    const column = keys.indexOf(key);
    if (column < 0) continue;
    if (keys.lastIndexOf(key) === column) return column;
    throw new InputError(
      `${table.source}: two columns are named ${table.header[column]}. Remove or rename one.`,
    );
  }
  return undefined;
}

export function requireColumn(table: Table, ...names: string[]): number {
  const column = findColumn(table, ...names);
  if (column !== undefined) return column;
  const found = table.header.filter(Boolean).slice(0, 12).join(', ') || 'no names';
  throw new InputError(
    `${table.source}: there is no column named ${names[0]}; the header has ${found}. ` +
      'Add or rename one.',
  );
}

export function textColumn(table: Table, column: number): string[] {
  return table.rows.map((row) => String(row[column]));
}

/** Where a cell is, for a message. `row` is a position in the table's rows. */
export function placeOf(table: Table, row: number, column: number): string {
  const name = printable(table.header[column]).slice(0, 60) || column + 1;
  return `${table.source}, row ${table.rowNumbers[row]}, column ${name}`;
}

export function cellError(table: Table, row: number, column: number, problem: string): InputError {
  return new InputError(`${placeOf(table, row, column)}: ${problem}`);
}
