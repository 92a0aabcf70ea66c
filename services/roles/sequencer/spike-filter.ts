import type { Quote } from '../../../streams/messages/events.ts';
import type { Tick } from '../../../streams/messages/parse-input.ts';
import type { RunSetup } from '../../log/saved.ts';
import type { Decisions } from './decisions.ts';
import { byInstrument, levelsOf, type OpenDay, quoteOf, seriesKey, show } from './open-day.ts';
import {
  compareMoments,
  insert,
  judged,
  levelIn,
  type RecentTicks,
  verdictOf,
} from './recent-ticks.ts';
import type { SequencerState } from './sequencer-state.ts';

/** Decides which of a day's ticks are believed: a lone spike is held until another confirms it. */
export class SpikeFilter {
  constructor(
    private readonly setup: RunSetup,
    private readonly state: SequencerState,
    private readonly decisions: Decisions,
  ) {}

  record(day: OpenDay, tick: Tick, now: number): void {
    if (tick.official) {
      this.recordOfficial(day, tick);
      return;
    }
    const [key, limit] = [seriesKey(tick), this.limitFor(tick)];
    const recent = day.recent.get(key) ?? this.startRecent(day, key);
    const before = verdictOf(recent, limit);
    const place = insert(recent, tick);
    if (place === 'repeat') {
      this.decisions.count('duplicate');
      return;
    }
    const after = verdictOf(recent, limit);
    this.decisions.count(
      after.held === tick ? 'held' : place === 'older' ? 'out_of_order' : 'accepted',
    );
    if (before.held && place === 'newest' && isDisproved(before.held, before.level, tick, limit)) {
      const message = `${levelIn(before.held)} was far from ${before.level}, and the next quote did not confirm it.`;
      this.decisions.reject(before.held, { reason: 'spike', message }, now);
    }
    const { believed } = after;
    if (!believed || day.official.has(key)) return;
    // Of ticks with one timestamp, frames show the last to arrive, as a viewer would expect.
    const isShown =
      tick === believed ||
      (compareMoments(tick, believed) === 0 && !judged(after, tick, limit).held);
    if (isShown) show(day, tick, key);
    else if (believed !== before.believed) show(day, believed, key);
  }

  /** The day's closing quotes, and the instruments whose last tick is a spike still held. */
  settle(day: OpenDay | undefined, given: Quote[]): { quotes: Quote[]; unconfirmed: string[] } {
    const { levels } = this.state;
    const believed: Quote[] = [];
    for (const [key, recent] of day?.recent ?? []) {
      const verdict = verdictOf(recent, this.limitFor(recent.ticks[0]));
      levels.set(key, { level: verdict.level, held: verdict.held });
      if (verdict.believed) believed.push(quoteOf(verdict.believed));
    }
    const official = [
      ...Array.from(day?.official.values() ?? [], quoteOf),
      ...given.map((quote) => (day ? { ...quote, time: day.session.close } : quote)),
    ];
    this.believe(official);
    const held = [...(day?.recent.keys() ?? [])].flatMap((key) => levels.get(key)?.held ?? []);
    const unconfirmed = [...new Set(held.map(({ instrument }) => instrument))].sort();
    return { quotes: byInstrument([...believed, ...official]), unconfirmed };
  }

  /** Takes these as the last close's levels, against which the next day's ticks are judged. */
  believe(quotes: readonly Quote[]): void {
    for (const [key, level] of quotes.flatMap(levelsOf)) this.state.levels.set(key, { level });
  }

  /** Moves the last close's price by a split or a dividend, so that the drop is no spike. */
  adjust(instrument: string, adjusted: (price: number) => number): void {
    const key = seriesKey({ type: 'price', instrument });
    const { level } = this.state.levels.get(key) ?? {};
    if (level === undefined) return;
    this.state.levels.set(key, { level: adjusted(level) });
    const day = this.state.days.at(0);
    const recent = day?.recent.get(key);
    if (!day || !recent) return;
    recent.start = { level: adjusted(level) };
    const { believed } = verdictOf(recent, this.limitFor(recent.ticks[0]));
    if (believed) show(day, believed);
  }

  private recordOfficial(day: OpenDay, tick: Tick): void {
    const known = day.official.get(seriesKey(tick));
    if (known && compareMoments(tick, known) < 0) {
      this.decisions.count('out_of_order');
      return;
    }
    this.decisions.count('accepted');
    const stamped = { ...tick, time: Math.min(tick.time, day.session.close) };
    day.official.set(seriesKey(tick), stamped);
    show(day, stamped);
  }

  /** A series starts from the day before, which may still be waiting for late ticks. */
  private startRecent(day: OpenDay, key: string): RecentTicks {
    const { days, levels } = this.state;
    const last = days.findLast((each) => each.session.open < day.session.open)?.shown.get(key);
    const recent = {
      start: last ? { level: levelIn(last) } : (levels.get(key) ?? {}),
      ticks: [],
    };
    day.recent.set(key, recent);
    return recent;
  }

  private limitFor({ type }: Tick): number {
    // A replay's ticks are made from a dataset's closes, which are never doubted.
    if (this.setup.replay) return Infinity;
    const { priceSpike, spreadSpike } = this.setup.universe.settings.feed;
    return type === 'cds' ? spreadSpike : priceSpike;
  }
}

/** Whether the next tick has gone back, or the other way, so that the spike stays alone. */
function isDisproved(held: Tick, level: number | undefined, next: Tick, limit: number): boolean {
  const isFar = judged({ level }, next, limit).held !== undefined;
  return !isFar || judged({ level, held }, next, limit).held !== undefined;
}
