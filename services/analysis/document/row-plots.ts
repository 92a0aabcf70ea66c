import { ZONES } from '../../../models/validation/traffic-light.ts';
import type { IsoDate } from '../../../streams/dates.ts';
import { type Box, dateAxis, FULL_WIDTH, numberAxis, plot, rowAxis } from './axes.ts';
import { figure } from './figure.ts';
import { html, type Markup } from './markup.ts';

const ROW_HEIGHT = 16;
const LONGEST_NAME = 36;

export interface Interval {
  name: string;
  value: number;
  low: number;
  high: number;
}

/** A dot and a bar for each row, about a line at `reference`. */
export function intervalPlot(
  title: string,
  intervals: readonly Interval[],
  reference: number,
  label: (value: number) => string,
): Markup {
  const rows = intervals.filter(({ low, high }) => Number.isFinite(low + high));
  const names = rows.map(({ name }) => name);
  const across = numberAxis([reference, ...rows.flatMap(({ low, high }) => [low, high])], label);
  const up = rowAxis(names, LONGEST_NAME);
  const drawing = plot(
    title,
    boxFor(names),
    [across, up],
    ({ x, y }) =>
      html`<path class="guide" d="M${x(reference)} ${y(up.least)}V${y(up.most)}" />
        <path
          class="line blue"
          d="${rows.map(({ low, high }, row) => `M${x(low)} ${y(-row)}H${x(high)}`)}"
        />
        <path
          class="dots large blue"
          d="${rows.map(({ value }, row) => `M${x(value)} ${y(-row)}h0`)}"
        />`,
  );
  return figure(title, [], drawing);
}

/** A strip for each row, in the colour of each day's zone, given as a place in ZONES. */
export function zonePlot(
  title: string,
  dates: readonly IsoDate[],
  rows: readonly { id: string; zones: readonly number[] }[],
): Markup {
  const names = rows.map(({ id }) => id);
  const first = dates.findIndex((_, day) => rows.some(({ zones }) => zones[day] >= 0));
  const box = boxFor(names);
  const drawing = plot(
    title,
    box,
    [dateAxis(dates, Math.max(first - 1, 0), box.width), rowAxis(names, LONGEST_NAME)],
    ({ x, y }) =>
      html`${ZONES.map((colour, zone) => {
        const strokes = rows.flatMap(({ zones }, row) =>
          runsOf(zones, zone).map(
            ([from, to]) => `M${x(Math.max(from - 1, 0))} ${y(-row)}H${x(to)}`,
          ),
        );
        return html`<path class="strip ${colour}" d="${strokes}" />`;
      })}`,
  );
  const keys = ZONES.map((colour) => ({ colour, label: `${colour} zone` }));
  return figure(title, keys, drawing);
}

function boxFor(names: readonly string[]): Box {
  const longest = Math.min(Math.max(4, ...names.map(({ length }) => length)), LONGEST_NAME);
  return { width: FULL_WIDTH, height: 32 + ROW_HEIGHT * names.length, left: 20 + 7 * longest };
}

/** The first and last place of each stretch that holds `wanted`. */
function runsOf(values: readonly number[], wanted: number): [number, number][] {
  const runs: [number, number][] = [];
  values.forEach((value, at) => {
    if (value !== wanted) return;
    if (values[at - 1] === wanted) runs[runs.length - 1][1] = at;
    else runs.push([at, at]);
  });
  return runs;
}
