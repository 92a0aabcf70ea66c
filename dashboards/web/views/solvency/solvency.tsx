import type { VNode } from 'preact';
import { MeasureChart } from '../../charts/measure-chart.tsx';
import { Tile } from '../../parts/tile.tsx';
import { isMeasured } from '../../state/universe.ts';
import { CapitalByClass } from './capital.tsx';
import { CorridorChart } from './corridor-chart.tsx';
import { Headroom } from './headroom.tsx';

export function Solvency(): VNode {
  return (
    <div class="view solvency">
      <div class="tiles" data-area="tiles">
        <Tile measure="symmetric_adjustment" label="Symmetric adj." isNeutral />
        <Tile measure="symmetric_adjustment_raw" label="Raw adjustment" isNeutral />
        <Tile measure="symmetric_adjustment_month_end" label="At month’s end" isNeutral />
        <Tile measure="equity_index" isNeutral />
        {isMeasured('equity_scr') ? (
          <Tile measure="equity_scr" />
        ) : (
          <Tile measure="equity_shock_type_1" isNeutral />
        )}
        {isMeasured('solvency_ratio') && (
          <Tile measure="solvency_ratio" label="Solvency ratio, approx." isNeutral />
        )}
      </div>
      <CorridorChart />
      <Headroom />
      <MeasureChart
        title="The index against its mean"
        meaning="With the levels at which the adjustment would reach its cap and its floor."
        traces={[
          { measure: 'equity_index', label: 'Index' },
          { measure: 'equity_index_mean', label: 'Mean', colour: 'series-2' },
          { measure: 'equity_index_at_cap', label: 'Cap', colour: 'warning', shape: 'dashed' },
          { measure: 'equity_index_at_floor', label: 'Floor', colour: 'critical', shape: 'dashed' },
        ]}
      />
      <CapitalByClass />
    </div>
  );
}
