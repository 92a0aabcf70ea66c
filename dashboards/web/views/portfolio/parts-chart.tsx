import type { VNode } from 'preact';
import type { Line } from '../../charts/chart.ts';
import { ChartPanel } from '../../charts/chart-panel.tsx';
import { useMeasureChart } from '../../charts/measure-chart.tsx';
import { timeWindow } from '../../charts/window.ts';
import { universe } from '../../state/universe.ts';

const layer = (colour: string): Partial<Line> => ({ colour, shape: 'stacked' });

/** The VaR's three parts, each day's against the loss that followed it. */
export function PartsChart({ subject }: { subject: string }): VNode {
  const { horizonDays } = universe().settings.adjustedVar;
  const { fromMs, toMs } = timeWindow();
  const { chart, whyEmpty } = useMeasureChart(
    [
      { measure: 'market_var', subject, label: 'Market', ...layer('series-1') },
      { measure: 'liquidity_var', subject, label: 'Liquidity', ...layer('series-2') },
      { measure: 'credit_var', subject, label: 'Credit', ...layer('series-3') },
      {
        measure: 'realised_loss',
        subject,
        label: 'Loss that followed',
        shape: 'dots',
        colour: 'text',
      },
    ],
    // A loss is known a horizon after its forecast, which may be past the window's end.
    { phase: 'close', fromMs, toMs: Infinity },
  );
  const timesMs = chart.timesMs.filter((timeMs) => timeMs <= toMs);
  const lines = chart.lines.map((line): Line => {
    const lag = line.shape === 'dots' ? horizonDays : 0;
    return {
      ...line,
      standardErrors: undefined,
      values: timesMs.map((_, day) => line.values[day + lag]),
    };
  });
  return (
    <ChartPanel
      title="The three parts against realised losses"
      meaning={`A dot is the loss over the next ${horizonDays} trading days, and one above the stack passed the VaR. Neighbours share days, so breaches come in runs.`}
      chart={{ ...chart, timesMs, lines }}
      whyEmpty={whyEmpty}
    />
  );
}
