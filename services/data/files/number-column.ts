import { quoted } from './grid.ts';
import { isMissing, isNumeric, markShownBy, parseNumber } from './number-text.ts';
import type { DecimalMark } from './options.ts';
import { cellError, type Table } from './table.ts';

const marksOfTables = new WeakMap<Table, Set<DecimalMark>>();

/** A column's numbers, with NaN for a missing one unless they are `required`. */
export function numberColumn(
  table: Table,
  column: number,
  { required = false } = {},
): Float64Array {
  const { mark, shownIn } = decimalMarkOf(table, column);
  const values = new Float64Array(table.rows.length);
  table.rows.forEach((cells, row) => {
    const cell = cells[column];
    values[row] = typeof cell === 'number' ? cell : parseNumber(cell, mark);
    if (!Number.isNaN(values[row]) || (isMissing(cell) && !required)) return;
    let problem = `${quoted(cell)} is not a number. Correct it${required ? '' : ', or leave it empty'}.`;
    if (isMissing(cell)) problem = 'the value is missing. Fill it in, or remove the row.';
    if (isNumeric(cell)) {
      const against = shownIn === undefined ? '--decimal says' : `row ${shownIn} has a decimal`;
      problem =
        `${quoted(cell)} has a decimal ${mark === 'point' ? 'comma' : 'point'}, but ${against} ` +
        `${mark}. Use one mark throughout, and name it with --decimal.`;
    }
    throw cellError(table, row, column, problem);
  });
  return values;
}

/** Goes by the flag, then the column, then the rest of the table. 1.234 alone shows nothing. */
function decimalMarkOf(table: Table, column: number): { mark: DecimalMark; shownIn?: number } {
  if (table.options.decimal) return { mark: table.options.decimal };
  let openRow: number | undefined;
  for (const [row, { [column]: cell }] of table.rows.entries()) {
    const mark = markShownBy(cell);
    if (mark) return { mark, shownIn: table.rowNumbers[row] };
    if (typeof cell === 'string' && /[.,]/.test(cell) && isNumeric(cell)) openRow ??= row;
  }
  if (openRow === undefined) return { mark: 'point' };
  const marks = [...marksIn(table)];
  if (marks.length === 1) return { mark: marks[0] };
  const cell = String(table.rows[openRow][column]);
  if (table.separator === ',' && marks.length === 0 && !cell.includes(','))
    return { mark: 'point' };
  const readings = `${parseNumber(cell, 'point')} or ${parseNumber(cell, 'comma')}`;
  const problem = `${quoted(cell)} could be ${readings}. Pass --decimal point or --decimal comma.`;
  throw cellError(table, openRow, column, problem);
}

function marksIn(table: Table): Set<DecimalMark> {
  let marks = marksOfTables.get(table);
  if (marks) return marks;
  marksOfTables.set(table, (marks = new Set()));
  for (const row of table.rows) {
    for (const [column, cell] of row.entries()) {
      const mark = column === table.dateColumn ? undefined : markShownBy(cell);
      if (mark) marks.add(mark);
    }
  }
  return marks;
}
