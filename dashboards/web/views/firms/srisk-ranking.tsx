import type { ComponentChildren, VNode } from 'preact';
import type { Firm } from '../../../../streams/messages/universe.ts';
import { shortPercent } from '../../format/readings.ts';
import { valueOf } from '../../state/latest-readings.ts';
import { useLive } from '../../state/subscription.ts';
import { isMeasured, universe } from '../../state/universe.ts';
import { amountColumn, firmColumn, measureColumn } from '../../tables/common-columns.tsx';
import { TablePanel } from '../../tables/table-panel.tsx';

const DRIVERS = ['lrmes', 'beta', 'leverage'] as const;

/** The firms by SRISK, with what drives it. */
export function SriskRanking({ tools }: { tools: ComponentChildren }): VNode {
  const drivers = DRIVERS.filter(isMeasured);
  useLive(['srisk', ...drivers]);
  const { firms } = universe();
  // One firm's surplus does not cover another's shortfall.
  const total = firms.reduce((sum, { id }) => sum + Math.max(0, valueOf('srisk', id) ?? 0), 0);
  const shareOf = ({ id }: Firm): number | null => {
    const srisk = valueOf('srisk', id);
    return srisk === null ? null : srisk > 0 ? srisk / total : 0;
  };
  return (
    <TablePanel<Firm>
      area="firms"
      title="SRISK ranking"
      meaning={`SRISK is the capital that a firm would lack if the market fell by ${shortPercent(universe().settings.equity.marketFall)}, and its share is of all shortfalls. LRMES, the long-run marginal expected shortfall, is what its shares would lose.`}
      tools={tools}
      rows={firms}
      keyOf={({ id }) => id}
      order="-srisk"
      whyEmpty="This universe has no firms yet."
      columns={[
        firmColumn(),
        measureColumn('srisk'),
        amountColumn({ id: 'share', label: 'SRISK share' }, 'percent', shareOf),
        ...drivers.map(measureColumn),
      ]}
    />
  );
}
