import { findColumn, numberColumn } from '../../../files/index.ts';
import type { Vendor } from './vendor.ts';

/** Compustat's prices are as traded. Divided by the cumulative factor, they allow for splits. */
export const compustat: Vendor = {
  signature: /(^|\t)ajex(di|m)(\t|$)/i,
  rewrite(table) {
    const [price, factor] = [
      findColumn(table, 'prccd', 'prccm'),
      findColumn(table, 'ajexdi', 'ajexm'),
    ];
    if (price === undefined || factor === undefined) return table;
    const [prices, factors] = [numberColumn(table, price), numberColumn(table, factor)];
    const rows = table.rows.map((row, at) =>
      row.with(price, prices[at] / (factors[at] || NaN) || ''),
    );
    return { ...table, rows };
  },
  rename: [[/^prcc[dm]$/i, 'Adj Close']],
  leaveOut: /^(iid|ajex(di|m)|prc[hlo][dm])$/i,
};
