import uPlot from 'uplot';
import { colourOf, translucent } from '../state/theme.ts';
import { universe } from '../state/universe.ts';
import { tickAtCloses, timeAxis, valueAxis, valueRange } from './axes.ts';
import type { Chart, Column, Line } from './chart.ts';
import { drawCrises, drawOverlays } from './overlays.ts';
import { zoomTo } from './window.ts';

const BAND_STANDARD_ERRORS = 2;
const HOUR_MS = 3_600_000;

/** The lines first, then the upper and lower edge of each error band. */
export function plotData({ timesMs, lines }: Chart): uPlot.AlignedData {
  let below: Column = [];
  const drawn = lines.map(({ values, shape }) => {
    if (shape !== 'stacked') return values;
    return (below = values.map((value, i) => (value == null ? below[i] : value + (below[i] ?? 0))));
  });
  const edges = banded(lines).flatMap(({ values, standardErrors = [] }) =>
    [BAND_STANDARD_ERRORS, -BAND_STANDARD_ERRORS].map((multiple) =>
      values.map((value, i) => value && sameSide(value, multiple * (standardErrors[i] ?? 0))),
    ),
  );
  return [timesMs, ...drawn, ...edges];
}

/** A band stops at zero, as the probabilities and premiums that have one do. */
function sameSide(value: number, step: number): number {
  return value > 0 ? Math.max(0, value + step) : value + step;
}

/** What must stay the same for a plot to be fed new data in place of being built again. */
export function structureOf({ unit, lines }: Chart): string {
  const styles = lines.map(({ colour, shape, standardErrors }) => [colour, shape, !standardErrors]);
  return JSON.stringify([unit, styles]);
}

export function plotOptions(
  latest: () => Chart,
  onPoint: (index: number | undefined) => void,
): Omit<uPlot.Options, 'width' | 'height'> {
  const { unit, lines } = latest();
  const { timeZone } = universe().calendar;
  const edge: uPlot.Series = { width: 0, points: { show: false } };
  const levels = (): number[] => latest().thresholds.map(({ value }) => value);
  const isStacked = lines.some(({ shape }) => shape === 'stacked');
  return {
    ms: 1,
    tzDate: (timeMs) => uPlot.tzDate(new Date(timeMs), timeZone),
    padding: [6, 0, 0, 18],
    legend: { show: false },
    cursor: {
      y: false,
      points: { show: false },
      sync: {
        key: 'time',
        filters: { pub: (type) => type.startsWith('mousemove') || type === 'mouseleave' },
      },
      drag: { setScale: false, dist: 8 },
      bind: { dblclick: () => () => (zoomTo(), null) },
    },
    scales: {
      x: { range: (_, from, to) => (from === to ? [from - HOUR_MS, to + HOUR_MS] : [from, to]) },
      y: {
        range: (_, least, most) =>
          latest().span ?? valueRange(isStacked ? Math.min(0, least) : least, most, levels()),
      },
    },
    axes: [timeAxis(), valueAxis(unit)],
    series: [{}, ...lines.map(seriesOf), ...banded(lines).flatMap(() => [edge, edge])],
    bands: bandsOf(lines),
    hooks: {
      init: [tickAtCloses],
      drawClear: [drawCrises],
      draw: [(plot) => drawOverlays(plot, latest())],
      setCursor: [({ cursor }) => onPoint(cursor.idx ?? undefined)],
      setSelect: [zoomToSelection],
    },
  };
}

function banded(lines: Line[]): Line[] {
  return lines.filter(({ standardErrors, shape }) => standardErrors && shape !== 'stacked');
}

function seriesOf({ colour, shape }: Line): uPlot.Series {
  const stroke = colourOf(colour);
  if (shape === 'dots') {
    return { stroke, paths: () => null, points: { show: true, size: 3.5, width: 0, fill: stroke } };
  }
  const line: uPlot.Series = { stroke, width: 1.5, points: { size: 4, space: 60, fill: stroke } };
  if (shape === 'dashed') return { ...line, width: 1.2, dash: [4, 3] };
  if (shape === 'stacked') return { ...line, width: 1, fill: translucent(colour, 0.4) };
  return shape === 'area' ? { ...line, fill: translucent(colour, 0.1) } : line;
}

function bandsOf(lines: Line[]): uPlot.Band[] {
  const layers = lines.flatMap(({ shape }, place): uPlot.Band[] =>
    shape === 'stacked' && place > 0 ? [{ series: [place + 1, place] }] : [],
  );
  const errors = banded(lines).map(({ colour }, place): uPlot.Band => {
    const upper = 1 + lines.length + 2 * place;
    return { series: [upper, upper + 1], fill: translucent(colour, 0.35) };
  });
  return [...layers, ...errors];
}

function zoomToSelection(plot: uPlot): void {
  const { left, width } = plot.select;
  if (width === 0) return;
  zoomTo(plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x'));
  plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
}
