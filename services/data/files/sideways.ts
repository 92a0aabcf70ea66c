import { isDateLike } from './date-text.ts';
import { filledCells, findBody } from './find-body.ts';
import type { Grid } from './grid.ts';
import { checkLimit } from './limits.ts';
import { isNumeric } from './number-text.ts';

/** Accounts often come with their dates across the top. This turns such a grid so that they run down. */
export function withDatesDown(grid: Grid): Grid {
  const header = grid.rows.slice(0, 20).findIndex((row) => {
    const dates = row.filter((cell) => !isNumeric(cell) && isDateLike(cell)).length;
    return dates > 1 && dates >= filledCells(row) - 1 && !isDateLike(row[0]);
  });
  if (header < 0 || findBody(grid).dateColumn !== undefined) return grid;
  const rows = grid.rows.slice(header).filter((row) => filledCells(row) > 1);
  const columns = [...rows[0].keys()];
  checkLimit('columns', rows.length, grid.source);
  checkLimit('cells', rows.length * columns.length, grid.source);
  const turned = columns.map((column) => rows.map((row) => row[column] ?? ''));
  turned[0][0] = 'Date';
  return {
    ...grid,
    source: `${grid.source} (turned, so that its columns are rows)`,
    rows: turned,
    rowNumbers: columns.map((column) => column + 1),
  };
}
