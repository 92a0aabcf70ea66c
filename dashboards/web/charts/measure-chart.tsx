import type { VNode } from 'preact';
import { CATALOGUE, type MeasureName } from '../../../streams/measures/catalogue.ts';
import { explained } from '../../glossary.ts';
import { reasonFor } from '../format/readings.ts';
import type { PanelHeading } from '../parts/panel.tsx';
import { marksOf, thresholdsOf } from '../state/alerts.ts';
import { type History, useHistories } from '../state/history.ts';
import { readingOf } from '../state/latest-readings.ts';
import { seriesColour } from '../state/theme.ts';
import { isMeasured, NOT_MEASURED, SYSTEM } from '../state/universe.ts';
import { align, type Source } from './align.ts';
import { ChartPanel } from './chart-panel.tsx';
import type { Chart, LineStyle } from './chart.ts';
import { type TimeWindow, timeWindow } from './window.ts';

const MOST_INTRADAY_POINTS = 2_000;

export interface Trace extends Partial<LineStyle> {
  measure: MeasureName;
  /** The system, if absent. */
  subject?: string;
  /** Leaves out the band of two standard errors, where other traces draw a better one. */
  isBare?: boolean;
}

interface Props extends Partial<PanelHeading> {
  /** All in one unit. The first gives the chart its title. */
  traces: readonly Trace[];
  /** In place of the view's window. */
  window?: TimeWindow;
  focusMs?: number;
  span?: Chart['span'];
}

/** Any measures of the catalogue over time. */
export function MeasureChart({ traces, window, focusMs, span, ...heading }: Props): VNode {
  const [{ measure }] = traces;
  const { chart, whyEmpty } = useMeasureChart(traces, window);
  return (
    <ChartPanel
      title={CATALOGUE[measure].label}
      meaning={explained(measure)}
      {...heading}
      chart={{ ...chart, focusMs, span }}
      whyEmpty={whyEmpty}
    />
  );
}

export function useMeasureChart(
  traces: readonly Trace[],
  window = timeWindow(),
): { chart: Chart; whyEmpty: string } {
  const measured = traces.filter(({ measure }) => isMeasured(measure));
  const histories = useHistories(
    measured.map(({ measure, subject = SYSTEM }) => ({
      measure,
      subjects: [subject],
      ...(window.phase === 'intraday' && { phase: window.phase, limit: MOST_INTRADAY_POINTS }),
    })),
  );
  const sources = measured.map(({ measure, subject = SYSTEM, ...style }, place): Source => ({
    label: CATALOGUE[measure].label,
    colour: seriesColour(place),
    shape: traces.length === 1 ? 'area' : undefined,
    ...style,
    series: histories[place].of(subject),
    live: readingOf(measure, subject),
  }));

  const chart = {
    unit: CATALOGUE[traces[0].measure].unit,
    ...align(sources, window),
    thresholds: thresholdsFor(measured),
    marks: measured.flatMap(({ measure, subject = SYSTEM }) => marksOf(measure, subject)),
  };
  return { chart, whyEmpty: whyNoValues(sources.at(0), histories.at(0)) };
}

/** Where several measures are drawn, each threshold says whose it is. */
function thresholdsFor(traces: readonly Trace[]): Chart['thresholds'] {
  const all = traces.flatMap(({ measure, subject = SYSTEM, label }) =>
    thresholdsOf(measure, subject).map((threshold) => ({
      ...threshold,
      of: label ?? CATALOGUE[measure].label,
    })),
  );
  return traces.every(({ measure }) => measure === traces[0].measure)
    ? all.map(({ of, ...threshold }) => threshold)
    : all;
}

function whyNoValues(source?: Source, history?: History): string {
  if (!source || !history) return NOT_MEASURED;
  if (!history.isLoaded) return 'Loading…';
  return history.problem ?? reasonFor(source.live?.status ?? 'ok') ?? 'No readings in this period.';
}
