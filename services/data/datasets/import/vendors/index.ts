import { withDatePartsJoined } from '../../../files/date-parts.ts';
import { findTable } from '../../../files/find-table.ts';
import type { Grid } from '../../../files/grid.ts';
import type { ReadOptions, Table } from '../../../files/index.ts';
import { splitSideBySide } from '../../../files/side-by-side.ts';
import { withDatesDown } from '../../../files/sideways.ts';
import { bloomberg } from './bloomberg.ts';
import { compustat } from './compustat.ts';
import { crsp } from './crsp.ts';
import { datastream } from './datastream.ts';
import { ecb } from './ecb.ts';
import { euronext } from './euronext.ts';
import { french } from './french.ts';
import { investing } from './investing.ts';
import { markit } from './markit.ts';
import type { Vendor } from './vendor.ts';

const VENDORS = [crsp, compustat, markit, french, datastream, euronext, ecb, bloomberg, investing];
const [TOP_ROWS, LONGEST_ROW] = [30, 2_000];

/** One of a sheet's tables, and the name above it if it is one of several that stand side by side. */
export interface FoundTable {
  name?: string;
  read(): Table;
}

/** A sheet's tables, with their vendor's conventions turned into ordinary ones. */
export function tablesIn(given: Grid, options: ReadOptions): FoundTable[] {
  const top = given.rows.slice(0, TOP_ROWS).map((row) => row.join('\t').slice(0, LONGEST_ROW));
  const vendor = VENDORS.find(({ signature }) => top.some((line) => signature.test(line)));
  const laidOut = withDatesDown(withDatePartsJoined(vendor?.layOut?.(given) ?? given));
  return splitSideBySide(laidOut).map(({ grid, name }) => ({
    name,
    read: () => (vendor ? inOurTerms(findTable(grid, options), vendor) : findTable(grid, options)),
  }));
}

function inOurTerms(given: Table, { rewrite, rename = [], leaveOut }: Vendor): Table {
  const table = rewrite?.(given) ?? given;
  const { dateColumn } = table;
  const kept = [...table.header.keys()].filter(
    (column) => column === dateColumn || !table.headings.some((row) => leaveOut?.test(row[column])),
  );
  const renamed = (row: string[]): string[] =>
    kept.map((column) => rename.reduce((text, [from, to]) => text.replace(from, to), row[column]));
  return {
    ...table,
    header: renamed(table.header),
    headings: table.headings.map(renamed),
    rows:
      kept.length === table.header.length
        ? table.rows
        : table.rows.map((row) => kept.map((column) => row[column])),
    dateColumn: dateColumn === undefined ? undefined : kept.indexOf(dateColumn),
  };
}
