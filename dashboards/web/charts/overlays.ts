import type uPlot from 'uplot';
import { formatted } from '../format/readings.ts';
import { DAY_MS } from '../format/times.ts';
import { colourOf, translucent } from '../state/theme.ts';
import { universe } from '../state/universe.ts';
import { canvasFont } from './axes.ts';
import type { Chart } from './chart.ts';

/** The plotting area, in CSS pixels. */
interface Canvas {
  pen: CanvasRenderingContext2D;
  width: number;
  height: number;
  x: (timeMs: number) => number;
  y: (value: number) => number;
}

function within(plot: uPlot, draw: (canvas: Canvas) => void): void {
  const { ctx: pen, bbox } = plot;
  const [width, height] = [bbox.width / devicePixelRatio, bbox.height / devicePixelRatio];
  pen.save();
  pen.translate(bbox.left, bbox.top);
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = canvasFont(10);
  pen.textAlign = 'left';
  pen.textBaseline = 'top';
  pen.lineWidth = 1;
  const x = (timeMs: number): number => plot.valToPos(timeMs, 'x');
  draw({ pen, width, height, x, y: (value) => plot.valToPos(value, 'y') });
  pen.restore();
}

export function drawCrises(plot: uPlot): void {
  within(plot, ({ pen, width, height, x }) => {
    for (const { name, from, to } of universe().crises) {
      const left = Math.max(0, x(Date.parse(from)));
      const right = Math.min(width, x(Date.parse(to) + DAY_MS));
      if (!(right > left)) continue;
      pen.fillStyle = translucent('text-soft', 0.07);
      pen.fillRect(left, 0, right - left, height);
      pen.fillStyle = colourOf('text-soft');
      // In the middle, clear of the thresholds' labels on the left.
      const spare = right - left - pen.measureText(name).width;
      if (spare > 8) pen.fillText(name, left + spare / 2, 3);
    }
  });
}

export function drawOverlays(plot: uPlot, chart: Chart): void {
  within(plot, (canvas) => {
    drawMarks(canvas, chart);
    drawThresholds(canvas, chart);
    drawFocus(canvas, chart);
  });
}

/** A warning is dotted and a critical level dashed, so that colour is not the only sign. */
function drawThresholds({ pen, width, height, y }: Canvas, { thresholds, unit }: Chart): void {
  const labelled: number[] = [];
  const criticalFirst = thresholds.toSorted((a, b) => a.severity.localeCompare(b.severity));
  for (const { value, severity, of } of criticalFirst) {
    const top = Math.round(y(value)) + 0.5;
    if (!(top >= 0 && top <= height)) continue;
    pen.strokeStyle = translucent(severity, 0.75);
    pen.setLineDash(severity === 'critical' ? [5, 3] : [1, 3]);
    pen.stroke(new Path2D(`M0 ${top}H${width}`));
    if (labelled.some((other) => Math.abs(other - top) < 14)) continue;
    labelled.push(top);
    pen.fillStyle = colourOf(severity);
    const label = (of ? `${of}: alert at ` : '') + formatted(value, unit, { isShort: true });
    pen.fillText(label, 2, top < 12 || (value < 0 && top < height - 12) ? top + 3 : top - 11);
  }
}

/** Where alerts fired, along the foot: a triangle for a warning, a diamond for a critical one. */
function drawMarks({ pen, width, height, x }: Canvas, { marks }: Chart): void {
  pen.strokeStyle = colourOf('panel');
  for (const { timeMs, severity } of marks) {
    const left = x(timeMs);
    if (!(left >= 0 && left <= width)) continue;
    const outline = severity === 'critical' ? 'l4.5 4.5l-4.5 4.5l-4.5 -4.5z' : 'l4.5 8h-9z';
    const shape = new Path2D(`M${left} ${height - 10}${outline}`);
    pen.fillStyle = colourOf(severity);
    pen.stroke(shape);
    pen.fill(shape);
  }
}

function drawFocus({ pen, width, height, x }: Canvas, { focusMs = NaN }: Chart): void {
  const left = x(focusMs);
  if (!(left >= 0 && left <= width)) return;
  pen.strokeStyle = colourOf('text');
  pen.setLineDash([]);
  pen.stroke(new Path2D(`M${left} 0V${height}`));
}
