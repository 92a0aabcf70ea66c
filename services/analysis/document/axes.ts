import type { IsoDate } from '../../../streams/dates.ts';
import { html, type Markup } from './markup.ts';

export interface AxisMark {
  value: number;
  label: string;
}

export interface Axis {
  least: number;
  most: number;
  ticks: AxisMark[];
  title?: string;
}

/** A plot's size, and the room that its axes' labels need. In the units of its viewBox. */
export interface Box {
  width: number;
  height: number;
  left: number;
}

export interface Scales {
  x: (value: number) => number;
  y: (value: number) => number;
}

export const FULL_WIDTH = 1040;
export const HALF_WIDTH = 508;
const [TOP, RIGHT, BOTTOM, TITLE] = [8, 22, 24, 18];

/** An axis that holds the values, and starts and ends on round numbers. */
export function numberAxis(values: readonly number[], label: (value: number) => string): Axis {
  const known = values.filter(Number.isFinite);
  const low = known.reduce((a, b) => Math.min(a, b), known[0] ?? 0);
  const high = known.reduce((a, b) => Math.max(a, b), low);
  const rough = (high - low > 1e-9 ? high - low : Math.abs(high) || 1) / 6;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((each) => each * power >= rough) ?? 10);
  const first = Math.floor(low / step + 1e-6);
  const count = Math.max(Math.ceil(high / step - 1e-6) - first, 1);
  const ticks = Array.from({ length: count + 1 }, (_, tick) => (first + tick) * step);
  return {
    least: ticks[0],
    most: ticks[count],
    ticks: ticks.map((value) => ({ value, label: label(value) })),
  };
}

/** An axis of trading days, marked by years, or by months or days if it is short. */
export function dateAxis(dates: readonly IsoDate[], from: number, width: number): Axis {
  const starts = (length: number): AxisMark[] =>
    dates
      .map((date, value) => ({ value, label: date.slice(0, length) }))
      .filter(({ value, label }) => value > from && !dates[value - 1].startsWith(label));
  const all = [4, 7].map(starts).find((ticks) => ticks.length >= 3) ?? starts(10);
  const room = width / (24 + 8 * (all[0]?.label.length ?? 0));
  const ticks = all.filter((_, tick) => tick % Math.ceil(all.length / room) === 0);
  return { least: from, most: Math.max(dates.length - 1, from + 1), ticks };
}

/** An axis with one row for each name, the first on top. Row n lies at −n. */
export function rowAxis(names: readonly string[], longest: number): Axis {
  const short = (name: string): string =>
    name.length > longest ? `${name.slice(0, longest - 1)}…` : name;
  const ticks = names.map((name, row) => ({ value: -row, label: short(name) }));
  return { least: 0.5 - names.length, most: 0.5, ticks };
}

/** The SVG of a grid and its labels, with what `draw` puts on it. */
export function plot(
  description: string,
  { width, height, left }: Box,
  [across, up]: [Axis, Axis],
  draw: (scales: Scales) => Markup,
): Markup {
  const bottom = height - BOTTOM - (across.title ? TITLE : 0);
  const x = scale(across, left, width - RIGHT);
  const y = scale(up, bottom, TOP);
  const grid = [
    ...across.ticks.map(({ value }) => `M${x(value)} ${TOP}V${bottom}`),
    ...up.ticks.map(({ value }) => `M${left} ${y(value)}H${width - RIGHT}`),
  ];
  return html`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${description}">
    <path class="grid" d="${grid}" />
    <g text-anchor="end">
      ${up.ticks.map(({ value, label }) => text(left - 6, y(value) + 4, label))}
    </g>
    <g text-anchor="middle">
      ${across.ticks.map(({ value, label }) => text(x(value), bottom + 16, label))}
      ${across.title && text((left + width) / 2, height - 6, across.title)}
      ${up.title && html`<g transform="rotate(-90)">${text(-bottom / 2, 12, up.title)}</g>`}
    </g>
    ${draw({ x, y })}
  </svg>`;
}

function text(x: number, y: number, label: string): Markup {
  return html`<text x="${x}" y="${y}">${label}</text>`;
}

function scale({ least, most }: Axis, start: number, end: number): (value: number) => number {
  return (value) =>
    Math.round(10 * (start + ((value - least) / (most - least)) * (end - start))) / 10;
}
