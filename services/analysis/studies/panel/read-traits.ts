import { compareDates, type IsoDate } from '../../../../streams/dates.ts';
import type { Firm } from '../../../../streams/messages/universe.ts';
import { nameKey, plainWords, quoted } from '../../../data/files/grid.ts';
import {
  cellError,
  dateColumn,
  findColumn,
  numberColumn,
  type ReadOptions,
  readTable,
  requireColumn,
  type Table,
  textColumn,
} from '../../../data/files/index.ts';
import { isNumeric } from '../../../data/files/number-text.ts';
import { InputError } from '../../../platform/errors.ts';
import { groupBy } from '../../../platform/group-by.ts';
import { printable, someOf } from '../../../platform/terminal/names.ts';

/** The value in the firm's newest row that is dated on or before a day; NaN if there is none. */
export type Trait = (firm: string, date: IsoDate) => number;

export interface Traits {
  source: string;
  /** The columns with numbers, as `variableName` spells them. */
  names: string[];
  /** A column is only read when it is asked for, so the others may hold anything. */
  find(name: string): Trait | undefined;
  /** What was assumed or skipped. */
  notes: string[];
}

const ANSWERS = new Map(Object.entries({ yes: 1, true: 1, no: 0, false: 0 }));

/** A heading as R and Stata would take it: "Loss ratio" is loss_ratio. */
export function variableName(heading: string): string {
  return plainWords(heading).trim().replaceAll(' ', '_');
}

/** Reads a table of `firm`, an optional `date` from which a row is known, and any other columns. */
export async function readTraits(
  path: string,
  firms: readonly Firm[],
  options: ReadOptions = {},
): Promise<Traits> {
  const table = await readTable(path, options);
  const firmAt = requireColumn(table, 'firm', 'ticker', 'id');
  const dateAt = findColumn(table, 'date') ?? table.dateColumn;
  const dates = dateAt === undefined ? table.rows.map(() => '') : dateColumn(table, dateAt);
  const { ids, strays } = firmsIn(table, firmAt, firms);
  const byFirm = groupBy(ids.keys(), (row) => ids[row]);
  for (const [id, rows] of byFirm) {
    rows.sort((a, b) => compareDates(dates[a], dates[b]));
    const at = rows.findIndex((row, place) => place > 0 && dates[row] === dates[rows[place - 1]]);
    if (at < 0) continue;
    const mend = dateAt === undefined ? 'Keep one, or add a date column' : 'Keep one for each date';
    const problem = `${quoted(id)} is also in row ${table.rowNumbers[rows[at - 1]]}. ${mend}.`;
    throw cellError(table, rows[at], firmAt, problem);
  }

  const isTrait = (column: number): boolean => column !== firmAt && column !== dateAt;
  const rows = table.rows.map((row) =>
    row.map((cell, column) =>
      isTrait(column) ? (ANSWERS.get(String(cell).toLowerCase()) ?? cell) : cell,
    ),
  );
  const names = table.header
    .filter((_, column) => isTrait(column) && rows.some((row) => isNumeric(row[column])))
    .map(variableName)
    .filter((name) => name !== '');
  const notes = [...table.notes];
  if (strays.length > 0) notes.push(`the dataset has no ${printable(someOf(strays))}; skipped`);
  return {
    source: table.source,
    names,
    notes: notes.map((note) => `${table.source}: ${note}.`),
    find(name) {
      const column = findColumn(table, name);
      if (column === undefined || !isTrait(column)) return undefined;
      const values = numberColumn({ ...table, rows }, column);
      return (firm, date) =>
        values[byFirm.get(firm)?.findLast((row) => dates[row] <= date) ?? -1] ?? NaN;
    },
  };
}

/** Each row's firm as the dataset spells it, by id or by name. */
function firmsIn(
  table: Table,
  column: number,
  firms: readonly Firm[],
): { ids: string[]; strays: string[] } {
  const known = new Set(firms.map(({ id }) => id));
  const spellings = new Map([
    ...firms.map(({ id, name }) => [nameKey(name), id] as const),
    ...firms.map(({ id }) => [nameKey(id), id] as const),
  ]);
  const ids = textColumn(table, column).map((text, row) => {
    if (text !== '') return known.has(text) ? text : (spellings.get(nameKey(text)) ?? text);
    throw cellError(table, row, column, 'the firm is missing. Fill it in, or remove the row.');
  });
  if (!ids.some((id) => known.has(id))) {
    throw new InputError(
      `${table.source}: none of its firms, such as ${quoted(ids[0])}, is in the dataset. ` +
        `Name them as the dataset does: ${someOf([...known])}.`,
    );
  }
  return { ids, strays: [...new Set(ids.filter((id) => !known.has(id)))] };
}
