import type { ComponentChildren } from 'preact';
import type { Cell } from '../../../streams/messages/csv.ts';
import type { Sheet } from '../format/download.ts';

export interface Column<Row> {
  id: string;
  label: string;
  meaning?: string;
  /** What the rows sort by and the export holds. A column without it is only drawn. */
  cell?: (row: Row) => Cell;
  /** The cell as it is, if absent. */
  draw?: (row: Row) => ComponentChildren;
  /** What exported numbers are counted in. A column with a unit is set to the right. */
  unit?: string;
  widthPx?: number;
  /** For a column without a width, which takes what the others leave. */
  leastWidthPx?: number;
  /** Only in the export. */
  isHidden?: boolean;
}

/** A column's id, with a minus before it for the largest first. */
export type Order = string;

const collator = new Intl.Collator('en', { numeric: true });

/** Rows without a value go last, whichever way the rest run. */
export function sorted<Row>(
  rows: readonly Row[],
  columns: Column<Row>[],
  order: Order,
): readonly Row[] {
  const cell = columns.find(({ id }) => id === order.replace(/^-/, ''))?.cell;
  if (!cell) return rows;
  const sign = order.startsWith('-') ? -1 : 1;
  return rows
    .map((row) => ({ row, key: cell(row) }))
    .sort(({ key: a }, { key: b }) => {
      if (a == null || b == null) return Number(a == null) - Number(b == null);
      if (typeof a === 'number' && typeof b === 'number') return sign * (a - b);
      return sign * collator.compare(String(a), String(b));
    })
    .map(({ row }) => row);
}

export function sheetOf<Row>(rows: readonly Row[], columns: Column<Row>[]): Sheet {
  const exported = columns.filter(({ cell }) => cell);
  return [
    exported.map(({ label, unit }) => (unit ? `${label} (${unit})` : label)),
    ...rows.map((row) => exported.map(({ cell }) => cell?.(row))),
  ];
}
