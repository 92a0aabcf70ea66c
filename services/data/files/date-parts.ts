import { isDateLike } from './date-text.ts';
import { type Cell, type Grid, nameKey } from './grid.ts';
import { isNumeric } from './number-text.ts';

const PARTS = [
  /^(year|yr|yyyy|jahr|annee|ano|anno|jaar|fyearq)$/,
  /^(month|mon|mo|mm|monat|mois|mes|mese|maand)$/,
  /^(day|dd|dayofmonth|tag|jour|dia|giorno|dag)$/,
  /^(quarter|qtr|quartal|trimestre|fqtr)$/,
];

/** Makes one column of dates from those of the year, month and day, or of the year and quarter. */
export function withDatePartsJoined(grid: Grid): Grid {
  const header = grid.rows.slice(0, 20).findIndex((row) => partsIn(row).length > 1);
  if (header < 0) return grid;
  const parts = partsIn(grid.rows[header]);
  const isWholeDate = (cell: Cell, column: number): boolean =>
    isNumeric(cell) ? /^dat/i.test(String(grid.rows[header][column])) : isDateLike(cell);
  const isPublished = (column: number): boolean =>
    /publi|fil|rdq/i.test(String(grid.rows[header][column]));
  const first = grid.rows.at(header + 1) ?? [];
  if (first.some((cell, column) => isWholeDate(cell, column) && !isPublished(column))) return grid;
  const isQuarterly = PARTS[3].test(nameKey(grid.rows[header][parts[1]]));
  const dateOf = (row: Cell[]): string => {
    const [year, ...rest] = parts.map((column) => String(row[column] ?? '').replace(/\.0$/, ''));
    if (!/^\d+$/.test(year)) return year;
    if (isQuarterly) return `${year}Q${rest[0].replace(/^q/i, '')}`;
    return [year, ...rest.map((part) => part.padStart(2, '0'))].join('-');
  };
  const rows = grid.rows.map((row, at) =>
    at < header
      ? row
      : row.flatMap((cell, column) => {
          if (column === parts[0]) return at === header ? 'Date' : dateOf(row);
          return parts.includes(column) ? '' : cell;
        }),
  );
  return { ...grid, rows };
}

/** The columns of the year, and of what narrows it down. */
function partsIn(row: Cell[]): number[] {
  const keys = row.map((cell) => (isNumeric(cell) ? '' : nameKey(cell)));
  const [year, month, day, quarter] = PARTS.map((part) => keys.findIndex((key) => part.test(key)));
  if (year < 0) return [];
  return (month < 0 ? [year, quarter] : [year, month, day]).filter((column) => column >= 0);
}
