import type { Grid } from '../../../files/grid.ts';
import type { Table } from '../../../files/index.ts';

/** How one vendor's exports differ from an ordinary table. The steps are taken in this order. */
export interface Vendor {
  /** Matches one of the first rows, as its cells with tabs between them. */
  signature: RegExp;
  /** Puts the grid right before a table is looked for in it. */
  layOut?: (grid: Grid) => Grid;
  rewrite?: (table: Table) => Table;
  /** Replacements in its headings, into words that the general reader knows. */
  rename?: [heading: RegExp, replacement: string][];
  /** The headings of columns that hold no series. */
  leaveOut?: RegExp;
}
