import type { VNode } from 'preact';
import { useLive } from '../../state/subscription.ts';
import { isMeasured } from '../../state/universe.ts';
import { measureColumn, subjectColumn } from '../../tables/common-columns.tsx';
import { TablePanel } from '../../tables/table-panel.tsx';

const PARTS = [
  ['lc_var', 'Adjusted'],
  ['market_var', 'Market'],
  ['liquidity_var', 'Liquidity'],
  ['credit_var', 'Credit'],
] as const;

export function Holdings({ firms, chosen }: { firms: string[]; chosen: string }): VNode {
  const parts = PARTS.filter(([measure]) => isMeasured(measure));
  useLive(parts.map(([measure]) => measure));
  return (
    <TablePanel<{ id: string }>
      area="holdings"
      title="By firm"
      meaning="Each firm’s VaR, as a share of the value held in it."
      rows={firms.map((id) => ({ id }))}
      keyOf={({ id }) => id}
      selected={chosen}
      order="-market_var"
      whyEmpty="No firm has a reading yet."
      columns={[
        subjectColumn('Firm', ({ id }) => id),
        ...parts.map(([measure, label]) => ({ ...measureColumn(measure), label, widthPx: 80 })),
      ]}
    />
  );
}
