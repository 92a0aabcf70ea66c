import type { VNode } from 'preact';
import { Segments } from '../../parts/choice.tsx';
import { param, setParams } from '../../state/route.ts';
import { isMeasured } from '../../state/universe.ts';
import { FirmTable } from './firm-table.tsx';
import { RankChart } from './rank-chart.tsx';
import { ShareScatter } from './share-scatter.tsx';
import { SriskRanking } from './srisk-ranking.tsx';

const LENSES = [
  { id: 'measures', label: 'Measures' },
  { id: 'srisk', label: 'SRISK ranking' },
];

export function Firms(): VNode {
  const isRanking = isMeasured('srisk') && param('lens') === 'srisk';
  const lenses = isMeasured('srisk') && (
    <Segments
      label="Table"
      options={LENSES}
      chosen={isRanking ? 'srisk' : 'measures'}
      onChoose={(lens) => setParams({ lens, 'firms-order': undefined })}
    />
  );
  return (
    <div class="view firms">
      {isRanking ? <SriskRanking tools={lenses} /> : <FirmTable tools={lenses} />}
      {isMeasured('dip_share') && <ShareScatter />}
      <RankChart />
    </div>
  );
}
