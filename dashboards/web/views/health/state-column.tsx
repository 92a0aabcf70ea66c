import { sentenceCase } from '../../state/universe.ts';
import type { Column } from '../../tables/columns.ts';

/** A badge for each row's state. Any but `ok` and `exited` calls for a look. */
export function stateColumn<Row>(cell: (row: Row) => string, wordForOk: string): Column<Row> {
  const draw: Column<Row>['draw'] = (row) => {
    const state = cell(row);
    if (state === 'ok') return <span class="badge good">{wordForOk}</span>;
    return (
      <span class={state === 'exited' ? 'badge' : 'badge warning'}>{sentenceCase(state)}</span>
    );
  };
  return { id: 'state', label: 'State', widthPx: 100, cell, draw };
}
