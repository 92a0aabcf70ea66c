import type uPlot from 'uplot';
import type { Unit } from '../../../streams/measures/catalogue.ts';
import { formatted } from '../format/readings.ts';
import { DAY_MS, type TimeStyle, timeText } from '../format/times.ts';
import { colourOf, translucent } from '../state/theme.ts';

export function canvasFont(sizePx: number): string {
  return `${sizePx}px Inter, system-ui, sans-serif`;
}

function axis(): uPlot.Axis {
  return {
    font: canvasFont(11),
    stroke: colourOf('text-soft'),
    grid: { stroke: translucent('text-soft', 0.11), width: 1 },
    ticks: { show: false },
    gap: 4,
  };
}

export function timeAxis(): uPlot.Axis {
  return {
    ...axis(),
    grid: { show: false },
    size: 34,
    lineGap: 1.15,
    space: (_plot, _axis, _from, _to, widthPx) => Math.max(52, widthPx / 9),
    values: (_plot, ticks, _axis, _space, stepMs) => tickLabels(ticks, styleFor(stepMs)),
  };
}

/** Moves a day's tick from midnight to its close, which would else stand nearer the next day's. */
export function tickAtCloses({ axes: [time] }: uPlot): void {
  const midnights = time.splits;
  if (typeof midnights !== 'function') return;
  time.splits = (plot, axis, fromMs, toMs, stepMs, space) => {
    const ticks = midnights(plot, axis, fromMs, toMs, stepMs, space);
    if (styleFor(stepMs) !== 'day') return ticks;
    const earlyMs = (ticks[0] - fromMs) % DAY_MS;
    return ticks.map((tick) => tick - earlyMs);
  };
}

/** The year stands under the first tick and wherever it changes; under times of day, the date. */
function tickLabels(ticks: number[], style: TimeStyle): string[] {
  const under = ticks.map((tick) => timeText(tick, /minute|second/.test(style) ? 'date' : 'year'));
  return ticks.map((tick, place) => {
    const label = timeText(tick, style);
    return style === 'year' || under[place] === under[place - 1]
      ? label
      : `${label}\n${under[place]}`;
  });
}

function styleFor(stepMs: number): TimeStyle {
  if (stepMs >= 360 * DAY_MS) return 'year';
  if (stepMs >= 28 * DAY_MS) return 'month';
  if (stepMs >= DAY_MS) return 'day';
  return stepMs >= 60_000 ? 'minute' : 'second';
}

export function valueAxis(unit: Unit): uPlot.Axis {
  return {
    ...axis(),
    // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- uPlot's enum has no runtime value; 1 is the right.
    side: 1,
    // The same for every unit, so that linked charts line up.
    size: 60,
    space: 34,
    values: (_, ticks) => ticks.map((tick) => formatted(tick, unit, { isShort: true })),
  };
}

/** The data's range, widened to zero and to thresholds where those are not far off. */
export function valueRange(
  least: number | null,
  most: number | null,
  levels: readonly number[],
): [number, number] {
  if (least === null || most === null) return [0, 1];
  const reach = Math.max(most - least, 0.25 * Math.abs(most));
  const near = [0, ...levels].filter((level) => level > least - reach && level < most + reach);
  const [low, high] = [Math.min(least, ...near), Math.max(most, ...near)];
  const margin = 0.1 * (high - low || Math.abs(high) || 1);
  return [low === 0 ? 0 : low - margin, high + margin];
}
