import type { Vendor } from './vendor.ts';

/** The ECB's Data Portal ends each heading with the series' key, whose last part is the term. */
export const ecb: Vendor = {
  signature: /\(YC\.[\w.]+\)/,
  rename: [[/^.*\(YC\.[\w.]+_(\d+[YM])\)$/, 'Rate $1 (percent)']],
  leaveOut: /^time.period$|_\d+Y\d+M\)$/i,
};
