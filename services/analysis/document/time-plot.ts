import type { IsoDate } from '../../../streams/dates.ts';
import { dateAxis, FULL_WIDTH, HALF_WIDTH, numberAxis, plot, type Scales } from './axes.ts';
import { figure, type Key } from './figure.ts';
import { html, type Markup } from './markup.ts';

/** A day, and a value on it. A line breaks at NaN. */
export type Point = readonly [day: number, value: number];

export interface Trace extends Key {
  shape: 'line' | 'bars' | 'dots';
  points: readonly Point[];
}

export interface TimePlot {
  title: string;
  dates: readonly IsoDate[];
  traces: Trace[];
  label: (value: number) => string;
  isWide?: boolean;
  /** Values that the axis must reach, whatever the traces do. */
  covers?: number[];
  height?: number;
}

export function timePlot({
  title,
  dates,
  traces,
  label,
  isWide,
  covers = [],
  height = 220,
}: TimePlot): Markup {
  const box = { width: isWide ? FULL_WIDTH : HALF_WIDTH, height, left: 48 };
  const known = traces.flatMap(({ points }) => points).filter(([, value]) => !Number.isNaN(value));
  const first = known.reduce((least, [day]) => Math.min(least, day), dates.length - 1);
  const values = [...covers, ...known.map(([, value]) => value)];
  if (traces.some(({ shape }) => shape === 'bars')) values.push(0);
  const drawing = plot(
    title,
    box,
    [dateAxis(dates, first, box.width), numberAxis(values, label)],
    (scales) => html`${traces.map((trace) => drawn(trace, scales))}`,
  );
  return figure(title, traces, drawing);
}

function drawn({ shape, colour, points }: Trace, { x, y }: Scales): Markup {
  const step = ([day, value]: Point, at: number): string => {
    if (Number.isNaN(value)) return '';
    const place = `${x(day)} ${y(value)}`;
    if (shape === 'dots') return `M${place}h0`;
    if (shape === 'bars') return `M${place}V${y(0)}`;
    return at === 0 || Number.isNaN(points[at - 1][1]) ? `M${place}h0` : `L${place}`;
  };
  return html`<path class="${shape} ${colour}" d="${points.map(step)}" />`;
}
