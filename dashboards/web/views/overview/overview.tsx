import type { VNode } from 'preact';
import { useFirmMoves } from '../../state/firm-moves.ts';
import { universe } from '../../state/universe.ts';
import { DataAlerts } from './data-alerts.tsx';
import { HeadlineCharts } from './headline-charts.tsx';
import { HeadlineTiles } from './headline-tiles.tsx';
import { MissingInputs } from './missing-inputs.tsx';
import { OpenAlerts } from './open-alerts.tsx';
import { Stress, StressHistory } from './stress.tsx';
import { WorstFirms } from './worst-firms.tsx';

/** Each part draws nothing if it has nothing to show, and the others take its room. */
export function Overview(): VNode {
  const moves = useFirmMoves(universe().firms.map(({ id }) => id));
  return (
    <div class="view overview">
      <DataAlerts />
      <div class="overview-row how-bad">
        <Stress moves={moves} />
        <StressHistory />
        <OpenAlerts />
      </div>
      <HeadlineTiles />
      <div class="overview-row who">
        <WorstFirms moves={moves} />
        <HeadlineCharts />
      </div>
      <MissingInputs />
    </div>
  );
}
