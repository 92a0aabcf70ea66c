import { numberColumn } from '../../../files/index.ts';
import { isNumeric } from '../../../files/number-text.ts';
import { roleOf } from '../vocabulary.ts';
import type { Vendor } from './vendor.ts';

const HEADINGS = ['Date', 'Last', 'Open', 'High', 'Low', 'Volume'];

/** Investing.com has the same columns in every language, and the change in percent last. */
export const investing: Vendor = {
  signature: /^([^\t\d]+\t){5,6}[^\t\d%]*%[^\t\d]*$/,
  rewrite(table) {
    if (table.dateColumn !== 0 || !table.rows[0].slice(1, 5).every(isNumeric)) return table;
    const [last, open, high, low] = [1, 2, 3, 4].map((column) => numberColumn(table, column));
    const inRange = last.filter(
      (_, row) =>
        low[row] <= Math.min(last[row], open[row]) && high[row] >= Math.max(last[row], open[row]),
    );
    if (inRange.length < 0.8 * last.length) return table;
    const header = table.header.map((name, column, { length }) => {
      if (column === length - 1) return 'Change';
      return column === 0 || roleOf(name) ? name : HEADINGS[column];
    });
    return { ...table, header, headings: [header] };
  },
};
