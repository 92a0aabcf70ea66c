import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import type { Sheet } from '../format/download.ts';
import { wireUnit } from '../format/readings.ts';
import { Empty, Panel, type PanelHeading } from '../parts/panel.tsx';
import { type Chart, hasValues } from './chart.ts';
import { Legend } from './legend.tsx';
import { Plot } from './plot.tsx';

interface Props extends PanelHeading {
  chart: Chart;
  /** What to say while there is nothing to draw. */
  whyEmpty: string;
}

export function ChartPanel({ chart, whyEmpty, ...heading }: Props): VNode {
  const pointed = useSignal<number | undefined>(undefined);
  return (
    <Panel {...heading} kind="chart" sheet={() => sheetOf(chart)}>
      {hasValues(chart) ? (
        <>
          <Legend chart={chart} pointed={pointed} />
          <Plot
            chart={chart}
            label={`${heading.title} over time`}
            onPoint={(index) => (pointed.value = index)}
          />
        </>
      ) : (
        <Empty>{whyEmpty}</Empty>
      )}
    </Panel>
  );
}

function sheetOf({ timesMs, lines, unit }: Chart): Sheet {
  const columns = lines.flatMap(({ label, values, standardErrors }) => [
    { name: `${label} (${wireUnit(unit)})`, cells: values },
    ...(standardErrors ? [{ name: `${label}, standard error`, cells: standardErrors }] : []),
  ]);
  return [
    ['time', ...columns.map(({ name }) => name)],
    ...timesMs.map((timeMs, i) => [
      new Date(timeMs).toISOString(),
      ...columns.map(({ cells }) => cells[i]),
    ]),
  ];
}
