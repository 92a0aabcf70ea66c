import { sentenceCase } from '../../state/universe.ts';
import type { Column } from '../../tables/columns.ts';

const HARMLESS = ['exited', 'untried'];

/** A badge for each row's state. Any but `ok`, `exited` and `untried` calls for a look. */
export function stateColumn<Row>(cell: (row: Row) => string, wordForOk: string): Column<Row> {
  const draw: Column<Row>['draw'] = (row) => {
    const state = cell(row);
    if (state === 'ok') return <span class="badge good">{wordForOk}</span>;
    return (
      <span class={HARMLESS.includes(state) ? 'badge' : 'badge warning'}>
        {sentenceCase(state)}
      </span>
    );
  };
  return { id: 'state', label: 'State', widthPx: 100, cell, draw };
}
