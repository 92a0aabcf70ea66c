import type { Vendor } from './vendor.ts';

const HEADINGS = /number of shares\tnumber of trades/i;

/** Euronext may leave its last column, the VWAP, without a heading. */
export const euronext: Vendor = {
  signature: HEADINGS,
  layOut(grid) {
    const at = grid.rows.findIndex((row) => HEADINGS.test(row.join('\t')));
    if (grid.rows[at + 1]?.length !== grid.rows[at].length + 1) return grid;
    return { ...grid, rows: grid.rows.with(at, [...grid.rows[at], 'VWAP']) };
  },
  leaveOut: /^number of (shares|trades)$/i,
};
