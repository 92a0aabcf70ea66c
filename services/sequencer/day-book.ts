import type { Quote } from '../../streams/messages/events.ts';
import type { Tick } from '../../streams/messages/parse-input.ts';
import type { Session } from './sessions.ts';

/** One open trading day's newest quotes. Plain data. */
export interface DayBook {
  session: Session;
  /** By tick type and instrument. */
  quotes: Map<string, Quote & { time: number }>;
  /** The keys of the quotes that no frame has carried yet. */
  unframed: Set<string>;
  /** The time of the first of those. */
  unframedSince?: number;
}

export function openDay(session: Session): DayBook {
  return { session, quotes: new Map(), unframed: new Set() };
}

/** Takes a tick in, unless a newer one of its kind is already there. */
export function record(day: DayBook, tick: Tick): void {
  const key = `${tick.type} ${tick.instrument}`;
  if (tick.time < (day.quotes.get(key)?.time ?? -Infinity)) return;
  day.quotes.set(key, quoteOf(tick));
  day.unframed.add(key);
  day.unframedSince ??= tick.time;
}

export function takeUnframed(day: DayBook): Quote[] {
  const quotes = byInstrument([...day.unframed].flatMap((key) => day.quotes.get(key) ?? []));
  day.unframed.clear();
  day.unframedSince = undefined;
  return quotes;
}

/** Each instrument's last quote of the day. Official ones outrank the ticks. */
export function closingQuotes(day: DayBook | undefined, official: readonly Quote[]): Quote[] {
  const { quotes = new Map<string, Quote>(), session } = day ?? {};
  const stamped = session ? official.map((quote) => ({ ...quote, time: session.close })) : official;
  return byInstrument([...quotes.values(), ...stamped]);
}

function quoteOf(tick: Tick): Quote & { time: number } {
  const { instrument, time } = tick;
  if (tick.type === 'cds') return { instrument, time, spread: tick.spreadBp / 10_000 };
  const { price, bid, ask } = tick;
  if (bid === undefined || ask === undefined) return { instrument, time, price };
  return { instrument, time, price: price ?? (bid + ask) / 2, bid, ask };
}

/** One quote for each instrument, in an order that does not depend on the order of arrival. */
function byInstrument(quotes: readonly Quote[]): Quote[] {
  const merged = new Map<string, Quote>();
  for (const quote of quotes) {
    const earlier = merged.get(quote.instrument);
    const time = Math.max(earlier?.time ?? 0, quote.time ?? 0) || undefined;
    merged.set(quote.instrument, earlier ? { ...earlier, ...quote, time } : quote);
  }
  return [...merged.values()].sort((a, b) => (a.instrument < b.instrument ? -1 : 1));
}
