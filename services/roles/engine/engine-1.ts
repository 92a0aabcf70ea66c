import type { IntradayMemory } from '../../../streams/intraday-memory.ts';
import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type { Quote } from '../../../streams/messages/events.ts';
import type { Checkpoint } from '../../log/log.ts';
import { isIntact, unseal } from './sealed-state.ts';

interface Series {
  live?: number;
  quotedAt?: number;
}

/** As much of engine 1's state as is read. It is history, and follows no change of today's. */
interface State {
  models: {
    market: {
      date: string;
      elapsed: number;
      instruments: Map<string, { price: Series; spread?: Series; bidAsk?: Series }>;
    };
  };
  alerts: {
    stamp?: { time: string };
    watches: Map<string, Map<string, Pick<IntradayMemory['watches'][0], 'firing' | 'turned'>>>;
    episodes: Map<string, number>;
    tracks: Map<
      MeasureName,
      Map<string, { samples?: Map<number, { time: number; value: number }[]> }>
    >;
  };
}

/** Engine 1 kept its intraday memory nowhere but in its checkpoints. */
export function memoryOfEngine1({
  seq,
  engineVersion,
  state,
}: Checkpoint): IntradayMemory | undefined {
  try {
    return engineVersion === 1 && isIntact(state)
      ? memoryIn(unseal(state) as State, seq)
      : undefined;
  } catch {
    // A checkpoint is a cache, so one of an unknown shape stops nothing.
    return undefined;
  }
}

function memoryIn({ models: { market }, alerts }: State, seq: number): IntradayMemory {
  const quotes: Quote[] = [];
  for (const [instrument, { price, spread, bidAsk }] of market.instruments) {
    const half = (bidAsk?.live ?? 0) / 2;
    const sides =
      price.live && half ? { bid: price.live * (1 - half), ask: price.live * (1 + half) } : {};
    if (price.live) quotes.push({ instrument, time: price.quotedAt, price: price.live, ...sides });
    if (spread?.live) quotes.push({ instrument, time: spread.quotedAt, spread: spread.live });
  }
  const { date, elapsed } = market;
  return {
    seq,
    openDay: { date, elapsed, time: Date.parse(alerts.stamp?.time ?? date), quotes },
    watches: [...alerts.watches].flatMap(([rule, watches]) =>
      Array.from(watches, ([subject, { firing, turned }]) => ({ rule, subject, firing, turned })),
    ),
    episodes: [...alerts.episodes],
    windows: [...alerts.tracks].flatMap(([measure, tracks]) =>
      [...tracks].flatMap(([subject, track]) =>
        Array.from(track.samples ?? [], ([windowMs, samples]) => ({
          measure,
          subject,
          windowMs,
          samples,
        })),
      ),
    ),
  };
}
