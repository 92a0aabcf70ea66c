import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import { useSize } from '../parts/use-size.ts';
import { theme } from '../state/theme.ts';
import type { Chart } from './chart.ts';
import { plotData, plotOptions, structureOf } from './plot-options.ts';

interface Props {
  chart: Chart;
  label: string;
  onPoint: (index: number | undefined) => void;
}

/** The canvas of a chart over time. It fills its parent. */
export function Plot({ chart, label, onPoint }: Props): VNode {
  const [box, size] = useSize();
  const plot = useRef<uPlot | null>(null);
  const latest = useRef(chart);
  latest.current = chart;

  useEffect(() => {
    if (!box.current || size.width === 0) return undefined;
    const options = { ...plotOptions(() => latest.current, onPoint), ...size };
    const built = (plot.current = new uPlot(options, plotData(latest.current), box.current));
    return () => {
      built.destroy();
      plot.current = null;
    };
  }, [structureOf(chart), theme.value, size.width > 0]);
  useEffect(() => plot.current?.setSize(size), [size]);
  useEffect(() => plot.current?.setData(plotData(chart)), [chart]);

  return (
    <div ref={box} class="plot" role="img" aria-label={label} data-points={chart.timesMs.length} />
  );
}
