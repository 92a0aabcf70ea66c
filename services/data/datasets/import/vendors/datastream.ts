import type { Vendor } from './vendor.ts';

/** Datastream heads a column with the firm and the data type, and codes it as D:ALV(MV). */
export const datastream: Vendor = {
  signature:
    / - (market val|market cap|number of shares|turnover by|dividend yield)|\(MVC?\)(\t|$)/i,
  rename: [
    [/ - tot return ind$|\(RI\)$/i, ' - Adj Close'],
    [/ - market (val|cap).*$|\(MVC?\)$/i, ' - Market Value'],
    [/\(P\)$/, ' - Close'],
  ],
  leaveOut: / - (number of shares|turnover by \w+|dividend yield)$|\((NOSH|VO|VA|DY)\)$/i,
};
