import type { VNode } from 'preact';
import { Empty, Panel, type PanelHeading } from '../parts/panel.tsx';
import { param, setParams } from '../state/route.ts';
import { type Order, sheetOf, sorted } from './columns.ts';
import { Table, type TableProps } from './table.tsx';

interface Props<Row> extends PanelHeading, TableProps<Row> {
  /** Tells the table's order from that of others in a link. */
  area: string;
  /** Until the user picks another. The rows' own, if absent. */
  order?: Order;
  whyEmpty: string;
}

export function TablePanel<Row>(props: Props<Row>): VNode {
  const { title, meaning, tools, area, columns, keyOf, selected, onSelect, whyEmpty } = props;
  const orderKey = `${area}-order`;
  const order = param(orderKey) ?? props.order ?? '';
  const rows = sorted(props.rows, columns, order);
  return (
    <Panel {...{ title, meaning, tools, area }} kind="table" sheet={() => sheetOf(rows, columns)}>
      {rows.length === 0 ? (
        <Empty>{whyEmpty}</Empty>
      ) : (
        <Table
          {...{ rows, keyOf, selected, onSelect, order }}
          columns={columns.filter(({ isHidden }) => !isHidden)}
          label={title}
          onOrder={(chosen) => setParams({ [orderKey]: chosen })}
        />
      )}
    </Panel>
  );
}
