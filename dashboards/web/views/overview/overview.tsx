import type { VNode } from 'preact';
import { MeasureChart } from '../../charts/measure-chart.tsx';
import { Tile } from '../../parts/tile.tsx';
import { DipByGroup } from './dip-by-group.tsx';
import { Movers } from './movers.tsx';
import { OpenAlerts } from './open-alerts.tsx';

export function Overview(): VNode {
  return (
    <div class="view overview">
      <div class="tiles" data-area="tiles">
        <Tile measure="dip" watched="dip_unit" />
        <Tile measure="psd" />
        <Tile measure="srisk" />
        <Tile measure="mes" />
        <Tile measure="delta_covar" />
        <Tile measure="symmetric_adjustment" label="Symmetric adj." isNeutral />
      </div>
      <OpenAlerts />
      <div class="chart-grid" data-area="charts">
        <MeasureChart traces={[{ measure: 'dip_unit', label: 'DIP' }]} />
        <MeasureChart traces={[{ measure: 'psd' }]} />
        <MeasureChart traces={[{ measure: 'srisk' }]} />
        <DipByGroup />
        <MeasureChart
          title="MES and ΔCoVaR"
          meaning="Firms’ losses in the market’s tail, and the market’s in theirs."
          traces={[{ measure: 'mes' }, { measure: 'delta_covar' }]}
        />
        <MeasureChart
          traces={[
            { measure: 'symmetric_adjustment', label: 'Capped', shape: 'area' },
            {
              measure: 'symmetric_adjustment_raw',
              label: 'Raw',
              shape: 'dashed',
              colour: 'text-soft',
            },
          ]}
        />
      </div>

      <Movers />
    </div>
  );
}
