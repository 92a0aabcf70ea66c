import { isDateWord } from './find-body.ts';
import { type Grid, isFilled } from './grid.ts';

/** One of several tables that stand side by side, and the name that is written above it. */
export interface Block {
  grid: Grid;
  name?: string;
}

/** Cuts a grid before each column of dates, as terminals export one instrument after another. */
export function splitSideBySide(grid: Grid): Block[] {
  const startsOf = (at: number): number[] => {
    // pandas numbers a repeated heading: Date, Date.1, Date.2.
    const cells = grid.rows[at].map((cell) => String(cell).replace(/\.\d+$/, ''));
    const word = cells.find(isDateWord);
    return [...cells.keys()].filter((column) => cells[column] === word);
  };
  const header = grid.rows.slice(0, 100).findIndex((_, at) => startsOf(at).length > 0);
  const starts = header < 0 ? [] : startsOf(header);
  if (starts.length < 2) return [{ grid }];
  return starts.map((start, i) => {
    const rows = grid.rows.map((row) => row.slice(start, starts.at(i + 1)));
    rows[header][0] = 'Date';
    const above = rows.slice(0, header).flat().find(isFilled);
    const kept = [...rows.keys()].filter((at) => at >= header && rows[at].some(isFilled));
    return {
      grid: {
        ...grid,
        rows: kept.map((at) => rows[at]),
        rowNumbers: kept.map((at) => grid.rowNumbers[at]),
      },
      name: above === undefined ? undefined : String(above),
    };
  });
}
