import type { Moment } from '../../../streams/messages/readings.ts';
import { universe } from '../state/universe.ts';

export const DAY_MS = 86_400_000;

const CLOCK = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const;
const STYLES = {
  year: { year: 'numeric' },
  month: { month: 'short' },
  day: { day: 'numeric', month: 'short' },
  date: { day: 'numeric', month: 'short', year: 'numeric' },
  minute: CLOCK,
  second: { ...CLOCK, second: '2-digit' },
  zone: { timeZoneName: 'short' },
} as const satisfies Record<string, Intl.DateTimeFormatOptions>;

export type TimeStyle = keyof typeof STYLES;

const formats = new Map<string, Intl.DateTimeFormat>();

/** A time on the clock of the universe's market, wherever the reader is. */
export function timeText(time: string | number, style: TimeStyle): string {
  const isDate = typeof time === 'string' && !time.includes('T');
  const timeZone = isDate ? 'UTC' : universe().calendar.timeZone;
  const key = `${timeZone} ${style}`;
  let format = formats.get(key);
  if (!format) {
    formats.set(key, (format = new Intl.DateTimeFormat('en-US', { ...STYLES[style], timeZone })));
  }
  const parts = format.formatToParts(new Date(time));
  const only = (...types: string[]): string[] =>
    types.flatMap((type) => parts.find((part) => part.type === type)?.value ?? []);
  if (style === 'zone') return only('timeZoneName').join();
  return only('day', 'month', 'year').join(' ') + only('hour', 'minute', 'second').join(':');
}

export function dateTimeText(time: string | number): string {
  return `${timeText(time, 'date')} ${timeText(time, 'minute')}`;
}

export function momentText({ time, date, phase }: Pick<Moment, 'time' | 'date' | 'phase'>): string {
  return `${timeText(date, 'date')} ${phase === 'close' ? 'close' : timeText(time, 'minute')}`;
}

const SPANS = [
  ['year', 365.25 * DAY_MS],
  ['month', 30.44 * DAY_MS],
  ['day', DAY_MS],
  ['hour', 3_600_000],
] as const;

/** Such as "20 months ago", in the largest unit of which it is at least two. */
export function agoText(ageMs: number): string {
  const [unit, unitMs] = SPANS.find(([, spanMs]) => ageMs >= 2 * spanMs) ?? ['minute', 60_000];
  return new Intl.RelativeTimeFormat('en').format(-Math.round(ageMs / unitMs), unit);
}
