import { isDateLike } from '../../../files/date-text.ts';
import { isDateWord } from '../../../files/find-body.ts';
import { type Cell, isFilled } from '../../../files/grid.ts';
import { isErrorText, isNumeric } from '../../../files/number-text.ts';
import { roleOf } from '../vocabulary.ts';
import type { Vendor } from './vendor.ts';

/** Bloomberg's BDH spills a column of dates and one of values under each security, with no headings. */
export const bloomberg: Vendor = {
  signature: /\S (Equity|Index|Corp|Curncy|Comdty|Govt)(\t|$)/i,
  layOut(grid) {
    const { rows, rowNumbers } = grid;
    const isDate = (cell: Cell): boolean => !isNumeric(cell) && isDateLike(cell);
    const start = rows
      .slice(0, 30)
      .findIndex(
        (row) => row.filter((cell, at) => isDate(cell) && isNumeric(row[at + 1])).length > 1,
      );
    if (start < 1 || rows.slice(0, start).some((row) => row.some(isDateWord))) return grid;
    const above = rows[start - 1];
    const hasFields = above.filter(isFilled).every((cell) => roleOf(String(cell)));
    const header = rows[start].map((cell, at): Cell => {
      if (isDate(cell) || (isErrorText(cell) && !isDate(rows[start][at - 1] ?? ''))) return 'Date';
      return hasFields ? (above[at] ?? '') : isDate(rows[start][at - 1] ?? '') ? 'PX_LAST' : '';
    });
    const [at, replaced] = hasFields ? [start - 1, 1] : [start, 0];
    return {
      ...grid,
      rows: rows.toSpliced(at, replaced, header),
      rowNumbers: rowNumbers.toSpliced(at, replaced, rowNumbers[start - 1]),
    };
  },
};
