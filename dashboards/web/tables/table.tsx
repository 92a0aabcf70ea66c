import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useSize } from '../parts/use-size.ts';
import type { Column, Order } from './columns.ts';

const ROW_HEIGHT_PX = 30;
const SPARE_ROWS = 8;
const FLEXIBLE_WIDTH_PX = 130;

export interface TableProps<Row> {
  columns: Column<Row>[];
  rows: readonly Row[];
  keyOf: (row: Row) => string;
  selected?: string;
  /** A click anywhere in a row. For the keyboard, the row needs a button in it. */
  onSelect?: (row: Row) => void;
}

interface Sorting {
  order: Order;
  onOrder: (order: Order) => void;
}

/** Draws only the rows in view, so a long table costs no more than a short one. */
export function Table<Row>(props: TableProps<Row> & Sorting & { label: string }): VNode {
  const { label, columns, rows, keyOf, selected, onSelect, order, onOrder } = props;
  const [box, { height }] = useSize();
  const [topRow, setTopRow] = useState(0);
  const count = Math.ceil(height / ROW_HEIGHT_PX) + 2 * SPARE_ROWS;
  const first = Math.max(0, Math.min(topRow - SPARE_ROWS, rows.length - count));
  const shown = rows.slice(first, first + count);
  const minWidth = columns.reduce(
    (sum, { widthPx, leastWidthPx = FLEXIBLE_WIDTH_PX }) => sum + (widthPx ?? leastWidthPx),
    0,
  );
  return (
    <div
      ref={box}
      class="table-box"
      tabIndex={0}
      role="group"
      aria-label={`${label}, scrollable`}
      onScroll={({ currentTarget }) =>
        setTopRow(Math.floor(currentTarget.scrollTop / ROW_HEIGHT_PX))
      }
    >
      <table
        aria-label={label}
        aria-rowcount={rows.length + 1}
        style={{ minWidth: `${minWidth}px` }}
      >
        <thead>
          <tr>
            {columns.map((column) => (
              <Heading key={column.id} column={column} order={order} onOrder={onOrder} />
            ))}
          </tr>
        </thead>
        <tbody>
          <Gap rows={first} />
          {shown.map((row, place) => (
            <tr
              key={keyOf(row)}
              aria-rowindex={first + place + 2}
              aria-current={keyOf(row) === selected}
              class={onSelect && 'selectable'}
              onClick={onSelect && (() => onSelect(row))}
            >
              {columns.map(({ id, unit, cell, draw = cell }) => (
                <td key={id} class={unit === undefined ? undefined : 'numeric'}>
                  {draw?.(row)}
                </td>
              ))}
            </tr>
          ))}
          <Gap rows={rows.length - first - shown.length} />
        </tbody>
      </table>
    </div>
  );
}

function Gap({ rows }: { rows: number }): VNode | null {
  return rows > 0 ? (
    <tr aria-hidden="true" style={{ height: `${rows * ROW_HEIGHT_PX}px` }} />
  ) : null;
}

function Heading<Row>({ column, order, onOrder }: Sorting & { column: Column<Row> }): VNode {
  const { id, label, meaning, unit, widthPx, cell } = column;
  const direction = order === id ? 'ascending' : order === `-${id}` ? 'descending' : undefined;
  const wantsLargestFirst = direction ? direction === 'ascending' : unit !== undefined;
  return (
    <th
      scope="col"
      class={unit === undefined ? undefined : 'numeric'}
      style={widthPx ? { width: `${widthPx}px` } : undefined}
      title={meaning}
      aria-sort={direction}
    >
      {cell ? (
        <button onClick={() => onOrder(wantsLargestFirst ? `-${id}` : id)}>{label}</button>
      ) : (
        label
      )}
    </th>
  );
}
