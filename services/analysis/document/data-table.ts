// A table as plain values, so that a page, a terminal and a spreadsheet all show the same one.
import type { Cell } from '../../../streams/messages/csv.ts';
import { printable } from '../../platform/terminal/names.ts';
import { aligned } from '../../platform/terminal/text-table.ts';
import type { Markup } from './markup.ts';
import { fixed } from './numbers.ts';
import { type Column, table } from './tables.ts';

/** How a number is written for people. */
export type NumberText = (value: number) => string;

/** A number in a column whose rows have units of their own. */
export interface Written {
  value: number;
  text: NumberText;
}

/** A column with no `NumberText` holds words. The first column names the row. */
export type DataColumn<Row> = [
  heading: string,
  cell: (row: Row) => Cell | Written,
  text?: NumberText,
];

export interface DataTable {
  title: string;
  columns: { heading: string; text?: NumberText }[];
  rows: (Cell | Written)[][];
}

export function dataTable<Row>(
  title: string,
  rows: readonly Row[],
  columns: readonly DataColumn<Row>[],
): DataTable {
  return {
    title,
    columns: columns.map(([heading, , text]) => ({ heading, text })),
    rows: rows.map((row) => columns.map(([, cell]) => cell(row))),
  };
}

export function tableMarkup(data: DataTable): Markup {
  const columns = data.columns.map(({ heading, text }, at): Column<string[]> => [
    heading,
    (row) => row[at],
    text ? 'numbers' : 'words',
  ]);
  return table(data.title, writtenRows(data), columns, { isOpen: true });
}

export function tableText(data: DataTable): string {
  const headings = data.columns.map(({ heading }) => heading);
  return `${printable(data.title)}\n${aligned(headings, writtenRows(data))}`;
}

/** A cell's value, and how it is written if it is a number. */
export function unwrapped(
  cell: Cell | Written,
  { text }: DataTable['columns'][number],
): { value: Cell; text?: NumberText } {
  return typeof cell === 'object' && cell ? cell : { value: cell, text };
}

function writtenRows({ columns, rows }: DataTable): string[][] {
  return rows.map((row) =>
    row.map((given, at) => {
      const { value: cell, text } = unwrapped(given, columns[at]);
      if (typeof cell === 'number' && Number.isFinite(cell)) return text?.(cell) ?? String(cell);
      return typeof cell === 'string' ? cell : text ? fixed(NaN) : '';
    }),
  );
}
