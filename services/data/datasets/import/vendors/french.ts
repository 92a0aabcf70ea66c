import { type Cell, quoted } from '../../../files/grid.ts';
import type { Vendor } from './vendor.ts';

/** Ken French's library stacks several tables in a file. The first is the value-weighted one. */
export const french: Vendor = {
  signature: /average (value|equal) weighted returns|\tMkt-RF(\t|$)|missing data are indicated by/i,
  layOut(grid) {
    const { rows, rowNumbers, notes } = grid;
    const isData = (row: Cell[]): boolean => /^\d{4,8}$/.test(String(row[0]));
    const start = rows.findIndex(isData);
    const end = rows.findIndex((row, at) => at > start && !isData(row));
    if (start < 0 || end < 0 || !rows.slice(end).some((row) => row[0] === '' && row.length > 1))
      return grid;
    const note = `only the first table is read; skipped from row ${rowNumbers[end]}, ${quoted(rows[end].join(' '))}`;
    return { ...grid, rows: rows.slice(0, end), notes: [...notes, note] };
  },
};
