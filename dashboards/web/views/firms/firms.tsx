import type { VNode } from 'preact';
import { FirmTable } from './firm-table.tsx';
import { RankChart } from './rank-chart.tsx';
import { ShareScatter } from './share-scatter.tsx';

export function Firms(): VNode {
  return (
    <div class="view firms">
      <FirmTable />
      <ShareScatter />
      <RankChart />
    </div>
  );
}
