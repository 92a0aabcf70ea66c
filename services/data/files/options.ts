export type DecimalMark = 'point' | 'comma';
export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** Settles what a file leaves open. Each has a flag of the same name. */
export interface ReadOptions {
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
  separator?: string;
  encoding?: string;
  /** The only sheet of a workbook to read. */
  sheet?: string;
  /** Where the market is. A time with an offset counts for the date that it falls on there. */
  timeZone?: string;
}
