import type { VNode } from 'preact';
import { useMeasureChart } from '../../charts/measure-chart.tsx';
import { ChartPanel } from '../../charts/chart-panel.tsx';

export function CorridorChart(): VNode {
  const { chart, whyEmpty } = useMeasureChart([
    { measure: 'symmetric_adjustment', label: 'Capped', shape: 'area' },
    { measure: 'symmetric_adjustment_raw', label: 'Raw', colour: 'text-soft', shape: 'dashed' },
    { measure: 'symmetric_adjustment_bound', label: 'Cap', colour: 'warning', shape: 'dashed' },
  ]);
  // The corridor is drawn as it stood on each day, since it widens in 2027.
  const floor = chart.lines
    .filter(({ label }) => label === 'Cap')
    .map((cap) => ({
      ...cap,
      label: 'Floor',
      colour: 'critical',
      values: cap.values.map((bound) => bound && -bound),
    }));
  return (
    <ChartPanel
      title="The adjustment in its corridor"
      meaning="What Solvency II adds to the equity shock, before and after its bounds."
      chart={{ ...chart, lines: [...chart.lines, ...floor], thresholds: [] }}
      whyEmpty={whyEmpty}
    />
  );
}
