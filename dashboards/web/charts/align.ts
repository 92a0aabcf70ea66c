import uPlot from 'uplot';
import type { DatedReading } from '../../../streams/messages/readings.ts';
import type { Series } from '../state/series.ts';
import type { Chart, LineStyle } from './chart.ts';
import type { TimeWindow } from './window.ts';

export interface Source extends LineStyle {
  series: Series;
  /** The newest reading, which ends the line. */
  live?: DatedReading;
  isBare?: boolean;
}

/** Puts the sources' points within the window on one time axis. */
export function align(sources: Source[], window: TimeWindow): Pick<Chart, 'timesMs' | 'lines'> {
  const tables = sources.map((source) => visiblePart(source, window));
  const [timesMs, ...columns] = (tables.length > 0 ? uPlot.join(tables) : [[]]) as Table;
  const lines = sources.map(({ label, colour, shape, isBare }, place) => {
    const [values, errors] = columns.slice(2 * place);
    return {
      label,
      colour,
      shape,
      values,
      standardErrors: !isBare && errors.some(Boolean) ? errors : undefined,
    };
  });
  return { timesMs, lines };
}

type Table = [timesMs: number[], ...columns: (number | null)[][]];

function visiblePart({ series, live }: Source, { fromMs, toMs }: TimeWindow): Table {
  const start = series.timesMs.findLastIndex((timeMs) => timeMs < fromMs) + 1;
  const end = series.timesMs.findLastIndex((timeMs) => timeMs <= toMs) + 1;
  const timesMs = series.timesMs.slice(start, end);
  const [values, errors] = [series.values.slice(start, end), series.errors.slice(start, end)];
  const liveMs = live ? Date.parse(live.time) : NaN;
  if (live && liveMs > (timesMs.at(-1) ?? fromMs) && liveMs <= toMs) {
    timesMs.push(liveMs);
    values.push(live.value);
    errors.push(live.standardError ?? null);
  }
  return [timesMs, values, errors];
}
