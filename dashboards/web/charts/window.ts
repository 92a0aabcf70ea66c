import uPlot from 'uplot';
import type { Phase } from '../../../streams/messages/readings.ts';
import { DAY_MS } from '../format/times.ts';
import { now } from '../state/latest-readings.ts';
import { param, setParams } from '../state/route.ts';
import { universe } from '../state/universe.ts';

export const RANGES = [
  { id: 'day', label: 'Intraday', days: 1 },
  { id: 'month', label: '1M', days: 31 },
  { id: 'quarter', label: '3M', days: 92 },
  { id: 'year', label: '1Y', days: 366 },
  { id: 'all', label: 'All', days: Infinity },
] as const;

/** The stretch of time that all charts of a view show. */
export interface TimeWindow {
  phase: Phase;
  fromMs: number;
  toMs: number;
}

export function currentRange(): (typeof RANGES)[number] {
  return RANGES.find(({ id }) => id === param('range')) ?? RANGES[RANGES.length - 1];
}

export function zoomed(): [fromMs: number, toMs: number] | undefined {
  const [fromMs, toMs] = (param('zoom') ?? '').split('~').map((text) => Date.parse(text));
  return fromMs < toMs ? [fromMs, toMs] : undefined;
}

/** From the start of the link's first day to the end of its last, at the market. */
export function chosenDates(): [fromMs: number, toMs: number] | undefined {
  const [first, last] = [param('from'), param('to')].map((date) => Date.parse(date ?? ''));
  if (Number.isNaN(first) && Number.isNaN(last)) return undefined;
  return [
    // A close at 24:00 belongs to the day that it ends.
    Number.isNaN(first) ? -Infinity : atMarket(first) + 1,
    Number.isNaN(last) ? Infinity : atMarket(last + DAY_MS),
  ];
}

/** When the market's clock shows what UTC's shows at this time. */
function atMarket(timeMs: number): number {
  const local = uPlot.tzDate(new Date(timeMs), universe().calendar.timeZone);
  const offsetMs = local.getTime() - local.getTimezoneOffset() * 60_000 - timeMs;
  return timeMs - offsetMs;
}

export function zoomTo(...span: [fromMs: number, toMs: number] | []): void {
  setParams({ zoom: span.map((timeMs) => new Date(timeMs).toISOString()).join('~') });
}

/** The weeks either side of a moment. */
export function windowAround(timeMs: number): TimeWindow {
  return { phase: 'close', fromMs: timeMs - 60 * DAY_MS, toMs: timeMs + 30 * DAY_MS };
}

export function timeWindow(): TimeWindow {
  const { id, days } = currentRange();
  const time = now()?.time;
  // A little under a day, so that the last session's close stays out.
  const spanMs = days * DAY_MS - (id === 'day' ? DAY_MS / 3 : 0);
  const [fromMs, toMs] = zoomed() ??
    chosenDates() ?? [time ? Date.parse(time) - spanMs : -Infinity, Infinity];
  return { phase: id === 'day' ? 'intraday' : 'close', fromMs, toMs };
}
