// Unlike CSV, .xlsx says what is a number, a date or text, so it opens the same in any locale.
import type { CellObject, Sheet } from 'write-excel-file/node';
import { isDate } from '../../../streams/dates.ts';
import type { Cell } from '../../../streams/messages/csv.ts';
import { printable } from '../../platform/terminal/names.ts';
import { type DataTable, type NumberText, unwrapped } from './data-table.ts';

export const WORKBOOK_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

const MOST_TEXT_LENGTH = 32_767;
const [NARROWEST, WIDEST] = [12, 80];
/** Spreadsheets get earlier days wrong, so those stay text. */
const FIRST_DATE = '1900-03-01';

export function isWorkbook(path: string | undefined): boolean {
  return /\.xlsx$/i.test(path ?? '');
}

/** A sheet for each table, named by its title, which may have 31 characters. */
export async function workbookOf(tables: readonly DataTable[]): Promise<Buffer> {
  const { default: write } = await import('write-excel-file/node');
  return write(tables.map(sheetOf)).toBuffer();
}

function sheetOf({ title, columns, rows }: DataTable): Sheet<Buffer> {
  const headings = columns.map(({ heading }) => heading);
  const widthOf = (column: number): number =>
    [headings, ...rows].reduce(
      (most, { [column]: cell }) => Math.max(most, typeof cell === 'string' ? cell.length + 2 : 0),
      NARROWEST,
    );
  return {
    sheet: title,
    data: [
      headings.map((heading): CellObject => ({ ...textCell(heading), fontWeight: 'bold' })),
      ...rows.map((row) => row.map((cell, at) => cellOf(unwrapped(cell, columns[at])))),
    ],
    columns: headings.map((_, column) => ({ width: Math.min(widthOf(column), WIDEST) })),
    stickyRowsCount: 1,
    stickyColumnsCount: 1,
  };
}

function cellOf({
  value: cell,
  text,
}: {
  value: Cell;
  text?: NumberText;
}): CellObject | number | null {
  if (typeof cell === 'number' && Number.isFinite(cell))
    return text?.(cell).endsWith('%') ? { type: Number, value: cell, format: '0.00%' } : cell;
  if (typeof cell !== 'string') return null;
  if (!isDate(cell) || cell < FIRST_DATE) return textCell(cell);
  return { type: Date, value: new Date(cell), format: 'yyyy-mm-dd' };
}

function textCell(text: string): CellObject {
  return { type: String, value: printable(text).slice(0, MOST_TEXT_LENGTH) };
}
