import type { VNode } from 'preact';
import { CATALOGUE, type MeasureName } from '../../../streams/catalogue/index.ts';
import { reasonFor } from '../format/readings.ts';
import type { PanelHeading } from '../parts/panel.tsx';
import { pastAlerts, thresholdsOf } from '../state/alerts.ts';
import { readingOf } from '../state/board.ts';
import { type History, useHistories } from '../state/history.ts';
import { seriesColour } from '../state/theme.ts';
import { isMeasured, NOT_MEASURED, SYSTEM } from '../state/universe.ts';
import { align, type Source } from './align.ts';
import type { LineStyle, Mark } from './chart.ts';
import { ChartPanel } from './chart-panel.tsx';
import { type TimeWindow, timeWindow } from './window.ts';

const MOST_INTRADAY_POINTS = 2_000;

export interface Trace extends Partial<LineStyle> {
  measure: MeasureName;
  /** The system, if absent. */
  subject?: string;
}

interface Props extends Partial<PanelHeading> {
  /** All in one unit. The first gives the chart its title, thresholds and alert marks. */
  traces: readonly Trace[];
  /** In place of the view's window. */
  window?: TimeWindow;
  focusMs?: number;
}

/** Any measures of the catalogue over time. */
export function MeasureChart({ traces, window = timeWindow(), focusMs, ...heading }: Props): VNode {
  const [{ measure, subject = SYSTEM }] = traces;
  const { label, meaning, unit } = CATALOGUE[measure];
  const { sources, histories } = useSources(traces, window);
  const chart = {
    unit,
    ...align(sources, window),
    thresholds: thresholdsOf(measure, subject),
    marks: marksOf(measure, subject),
    focusMs,
  };
  const whyEmpty = whyNoValues(sources.at(0), histories.at(0));
  return (
    <ChartPanel title={label} meaning={meaning} {...heading} chart={chart} whyEmpty={whyEmpty} />
  );
}

export function useSources(
  traces: readonly Trace[],
  { phase }: TimeWindow,
): { sources: Source[]; histories: History[] } {
  const measured = traces.filter(({ measure }) => isMeasured(measure));
  const histories = useHistories(
    measured.map(({ measure, subject = SYSTEM }) => ({
      measure,
      subjects: [subject],
      ...(phase === 'intraday' && { phase, limit: MOST_INTRADAY_POINTS }),
    })),
  );
  const sources = measured.map(({ measure, subject = SYSTEM, ...style }, place) => ({
    label: CATALOGUE[measure].label,
    colour: seriesColour(place),
    shape: traces.length === 1 ? ('area' as const) : undefined,
    ...style,
    series: histories[place].of(subject),
    live: readingOf(measure, subject),
  }));
  return { sources, histories };
}

function marksOf(measure: MeasureName, subject: string): Mark[] {
  return pastAlerts()
    .filter(
      (each) => each.status === 'firing' && each.measure === measure && each.subject === subject,
    )
    .map(({ time, severity }) => ({ timeMs: Date.parse(time), severity }));
}

export function whyNoValues(source?: Source, history?: History): string {
  if (!source || !history) return NOT_MEASURED;
  if (!history.isLoaded) return 'Loading…';
  return history.problem ?? reasonFor(source.live?.status ?? 'ok') ?? 'No readings in this period.';
}
