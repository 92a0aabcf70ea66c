import { isDeepStrictEqual } from 'node:util';
import type { Quote } from '../../../streams/messages/events.ts';
import type { Tick } from '../../../streams/messages/parse-input.ts';
import type { Fate, Refusal } from '../../../streams/messages/rejects.ts';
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
import { suspectsIn, UnitGuard } from './unit-guard.ts';

/** Decides which of a day's ticks are believed: a lone spike is held until another confirms it. */
export class SpikeFilter {
  private readonly units: UnitGuard;

  constructor(
    private readonly setup: RunSetup,
    private readonly state: SequencerState,
    private readonly decisions: Decisions,
  ) {
    this.units = new UnitGuard(state, decisions);
  }

  record(day: OpenDay, tick: Tick, now: number): Fate {
    if (tick.official) return this.recordOfficial(day, tick);
    const key = seriesKey(tick);
    const level = this.setup.replay ? undefined : this.levelOf(key);
    const kept = level === undefined ? undefined : this.units.hold(tick, key, level, now);
    return kept ?? this.recordTrade(day, tick, key, now);
  }

  /** Forgets a tick that has proved mistimed. */
  withdraw(day: OpenDay, tick: Tick): void {
    const recent = day.recent.get(seriesKey(tick));
    if (recent) recent.ticks = recent.ticks.filter(({ time }) => time !== tick.time);
  }

  /** Believes an instrument's move by a factor of about 100, on an operator's word. */
  confirm(instrument: string): Refusal | undefined {
    const keys = (['price', 'cds'] as const).map((type) => seriesKey({ type, instrument }));
    const held = keys.flatMap((key) => this.units.release(key) ?? []);
    if (held.length === 0) {
      return {
        reason: 'malformed',
        message: 'No move of it by a factor of about 100 is held, so there is nothing to confirm.',
      };
    }
    for (const tick of held) {
      const [key, level] = [seriesKey(tick), levelIn(tick)];
      const day = this.dayWith(tick);
      if (day) {
        day.recent.set(key, { start: { level }, ticks: [tick] });
        show(day, tick);
      } else this.state.levels.set(key, { level, held: tick });
    }
    return undefined;
  }

  private recordTrade(day: OpenDay, tick: Tick, key: string, now: number): Fate {
    const limit = this.limitFor(tick);
    const recent = day.recent.get(key) ?? this.startRecent(day, key);
    const before = verdictOf(recent, limit);
    const place = insert(recent, tick);
    if (place === 'repeat') return 'duplicate';
    const after = verdictOf(recent, limit);
    const fate = after.held === tick ? 'held' : place === 'older' ? 'out_of_order' : 'accepted';
    if (before.held && place === 'newest' && isDisproved(before.held, before.level, tick, limit)) {
      const message = `${levelIn(before.held)} was far from ${before.level}, and the next quote did not confirm it.`;
      this.decisions.reject(before.held, { reason: 'spike', message }, now);
    }
    const { believed } = after;
    if (!believed || day.official.has(key)) return fate;
    // Of ticks with one timestamp, frames show the last to arrive, as a viewer would expect.
    const isShown =
      tick === believed ||
      (compareMoments(tick, believed) === 0 && !judged(after, tick, limit).held);
    if (isShown) show(day, tick, key);
    else if (believed !== before.believed) show(day, believed, key);
    return fate;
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
    const suspects = suspectsIn(this.state).filter(
      ({ tick }) => day && tick.time < day.session.close,
    );
    for (const suspect of suspects) {
      const key = seriesKey(suspect.tick);
      suspect.isLasting = true;
      levels.set(key, { ...levels.get(key), held: suspect.tick });
    }
    const keys = [...(day?.recent.keys() ?? []), ...suspects.map(({ tick }) => seriesKey(tick))];
    const held = keys.flatMap((key) => levels.get(key)?.held ?? []);
    const unconfirmed = [...new Set(held.map(({ instrument }) => instrument))].sort();
    return { quotes: byInstrument([...believed, ...official]), unconfirmed };
  }

  /** Takes these as the last close's levels, against which the next day's ticks are judged. */
  believe(quotes: readonly Quote[]): void {
    for (const [key, level] of quotes.flatMap(levelsOf)) {
      this.state.levels.set(key, { level });
      this.units.release(key);
    }
  }

  /** Moves the last close's price by a split or a dividend, so that the drop is no spike. */
  adjust(instrument: string, adjusted: (price: number) => number): void {
    const key = seriesKey({ type: 'price', instrument });
    const { level } = this.state.levels.get(key) ?? {};
    if (level === undefined) return;
    this.state.levels.set(key, { level: adjusted(level) });
    const day = this.state.days.at(0);
    const suspect = this.state.suspects[key];
    if (suspect && this.dayWith(suspect.tick)) {
      this.units.release(key);
      if (day && !this.units.hold(suspect.tick, key, adjusted(level), suspect.since)) {
        this.recordTrade(day, suspect.tick, key, suspect.since);
      }
    }
    const recent = day?.recent.get(key);
    if (!day || !recent) return;
    recent.start = { level: adjusted(level) };
    const { believed } = verdictOf(recent, this.limitFor(recent.ticks[0]));
    if (believed) show(day, believed);
  }

  private recordOfficial(day: OpenDay, tick: Tick): Fate {
    const known = day.official.get(seriesKey(tick));
    if (known && compareMoments(tick, known) < 0) return 'out_of_order';
    const stamped = { ...tick, time: Math.min(tick.time, day.session.close) };
    if (isDeepStrictEqual(known, stamped)) return 'duplicate';
    this.units.release(seriesKey(tick));
    day.official.set(seriesKey(tick), stamped);
    show(day, stamped);
    return 'accepted';
  }

  /** The last level of a series that was believed. */
  private levelOf(key: string): number | undefined {
    const { days, levels } = this.state;
    const shown = days.findLast((day) => day.shown.has(key))?.shown.get(key);
    return shown ? levelIn(shown) : levels.get(key)?.level;
  }

  private dayWith({ time }: Tick): OpenDay | undefined {
    return this.state.days.find(({ session }) => time >= session.open && time < session.close);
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
