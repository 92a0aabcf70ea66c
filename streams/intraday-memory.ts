import { type AlertState, type Episode, type Timer, watchesOf } from './alerts/state.ts';
import type { IsoDate } from './dates.ts';
import type { Market } from './market/market.ts';
import { frameSoFar, liveQuotes } from './market/today.ts';
import type { MeasureName } from './measures/catalogue.ts';
import type { ModelState } from './measures/step.ts';
import type { LogEvent, Quote } from './messages/events.ts';

/**
 * What frames have left in the engine's state, and the journal therefore cannot give again. Unlike
 * the state, it is part of the storage format: any later engine must be able to take it in.
 */
export interface IntradayMemory {
  /** The event that it stands at. */
  seq: number;
  /** The open day's newest quotes, if it has any. */
  openDay?: { date: IsoDate; elapsed: number; time: number; quotes: Quote[]; missed?: IsoDate[] };
  watches: { rule: string; subject: string; firing?: Episode; turned?: Timer }[];
  /** How often each `rule/subject` has fired. */
  episodes: [string, number][];
  /** The values in the rules' intraday windows. JSON has null for an absent one. */
  windows: {
    measure: MeasureName;
    subject: string;
    windowMs: number;
    samples: { time: number; value: number | null }[];
  }[];
}

export function intradayMemoryOf({ market }: ModelState, alerts: AlertState): IntradayMemory {
  const frame = frameSoFar(market);
  const time = Date.parse(alerts.stamp?.time ?? market.date);
  return {
    seq: alerts.seq,
    openDay: frame && { ...frame, time },
    watches: entriesOf(alerts.watches).map(([rule, subject, { firing, turned }]) => ({
      rule,
      subject,
      firing,
      turned: turned && {
        time: turned.time,
        closes: turned.closes,
        pausedAfterMs: turned.pausedAfterMs,
      },
    })),
    episodes: [...alerts.episodes],
    windows: entriesOf(alerts.tracks).flatMap(([measure, subject, track]) =>
      Array.from(track.samples ?? [], ([windowMs, samples]) => ({
        measure,
        subject,
        windowMs,
        samples,
      })),
    ),
  };
}

/** The frame that brings a rebuilt market those of the open day's quotes that it has missed. */
export function missedFrame(
  { seq, openDay }: IntradayMemory,
  market: Market,
): LogEvent | undefined {
  const keyOf = ({ instrument, price }: Quote): string =>
    `${price === undefined ? 'spread' : 'price'} ${instrument}`;
  const known = new Set(liveQuotes(market).map(keyOf));
  const quotes = openDay?.quotes.filter((quote) => !known.has(keyOf(quote))) ?? [];
  const isNews = quotes.length > 0 || (openDay?.missed?.length ?? 0) > market.missed.length;
  return openDay && isNews
    ? { type: 'frame', ...openDay, quotes, simulated: false, seq }
    : undefined;
}

/** Puts the remembered episodes, timers and windows in the place of those that a rebuild came to. */
export function recallRules(state: AlertState, memory: IntradayMemory): void {
  const rebuilt = state.watches;
  state.watches = new Map();
  for (const { rule, subject, firing, turned } of memory.watches) {
    const before = rebuilt.get(rule)?.get(subject)?.turned?.before ?? state.lastClose;
    watchesOf(state, rule).set(subject, { firing, turned: turned && { ...turned, before } });
  }
  state.episodes = new Map(memory.episodes);
  for (const { measure, subject, windowMs, samples } of memory.windows) {
    const values = samples.map(({ time, value }) => ({ time, value: value ?? NaN }));
    state.tracks.get(measure)?.get(subject)?.samples?.set(windowMs, values);
  }
}

function entriesOf<Key, Value>(maps: Map<Key, Map<string, Value>>): [Key, string, Value][] {
  return [...maps].flatMap(([key, inner]) =>
    Array.from(inner, (entry): [Key, string, Value] => [key, ...entry]),
  );
}
