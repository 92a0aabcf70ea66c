import type { VNode } from 'preact';
import type { Line } from '../../charts/chart.ts';
import { ChartPanel } from '../../charts/chart-panel.tsx';
import { useMeasureChart } from '../../charts/measure-chart.tsx';
import { timeWindow } from '../../charts/window.ts';
import { universe } from '../../state/universe.ts';

/** The VaR's three parts, each day's against the loss that followed it. */
export function PartsChart({ subject }: { subject: string }): VNode {
  const { horizonDays } = universe().settings.adjustedVar;
  const { fromMs, toMs } = timeWindow();
  const { chart, whyEmpty } = useMeasureChart(
    [
      { measure: 'market_var', subject, label: 'Market', shape: 'stacked' },
      { measure: 'liquidity_var', subject, label: 'Liquidity', shape: 'stacked' },
      { measure: 'credit_var', subject, label: 'Credit', shape: 'stacked' },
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
      area="parts"
      title="The three parts against realised losses"
      meaning={`Each dot is the loss over the next ${horizonDays} trading days, so one above the stack passed the VaR. Neighbouring dots overlap, and gains are negative.`}
      chart={{ ...chart, timesMs, lines }}
      whyEmpty={whyEmpty}
    />
  );
}
