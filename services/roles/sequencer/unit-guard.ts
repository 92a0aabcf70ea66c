import type { Tick } from '../../../streams/messages/parse-input.ts';
import type { Decisions } from './decisions.ts';
import type { Suspect } from './feed-state.ts';
import { seriesKey } from './open-day.ts';
import { compareMoments, levelIn } from './recent-ticks.ts';
import type { SequencerState } from './sequencer-state.ts';

/** A move by a factor in this range looks like pence for pounds, or pounds for pence. */
const [LEAST_FACTOR, MOST_FACTOR] = [50, 200];
/** It must be this far from the last close too, or bad prints could cast doubt on a true one. */
const LEAST_FROM_CLOSE = 25;

export function suspectsIn({ suspects }: SequencerState): Suspect[] {
  return Object.values(suspects).filter((suspect) => suspect !== undefined);
}

export function lastingSuspects(state: SequencerState): string[] {
  const lasting = suspectsIn(state).filter(({ isLasting }) => isLasting);
  return [...new Set(lasting.map(({ tick }) => tick.instrument))].sort();
}

/** Holds a move by a factor of about 100. More ticks prove nothing, as they are in the same unit. */
export class UnitGuard {
  constructor(
    private readonly state: SequencerState,
    private readonly decisions: Decisions,
  ) {}

  /** What becomes of a tick, if it is kept back. `level` is the last that was believed. */
  hold(tick: Tick, key: string, level: number, now: number): 'held' | 'duplicate' | undefined {
    const known = this.state.suspects[key];
    const next = levelIn(tick);
    const factor = factorBetween(next, level);
    const isSuspect =
      (factor >= LEAST_FACTOR &&
        factor <= MOST_FACTOR &&
        factorBetween(next, this.state.levels.get(key)?.level ?? level) >= LEAST_FROM_CLOSE) ||
      // The price may go on to move, in the wrong unit, by any amount.
      (known?.isLasting === true && factorBetween(next, levelIn(known.tick)) < factor);
    if (!isSuspect) {
      if (known && compareMoments(tick, known.tick) >= 0) this.disprove(known.tick, level, now);
      return undefined;
    }
    if (known?.tick.time === tick.time && levelIn(known.tick) === next) return 'duplicate';
    this.state.suspects[key] = {
      tick: known && compareMoments(tick, known.tick) < 0 ? known.tick : tick,
      since: known?.since ?? now,
      isLasting: known !== undefined,
    };
    return 'held';
  }

  /** Ends the doubt about a series, and returns the tick that was held. */
  release(key: string): Tick | undefined {
    const held = this.state.suspects[key]?.tick;
    if (held) this.state.suspects[key] = undefined;
    return held;
  }

  private disprove(held: Tick, level: number, now: number): void {
    this.release(seriesKey(held));
    const message = `${levelIn(held)} was far from ${level}, as if in another unit, and the next quote was not.`;
    this.decisions.reject(held, { reason: 'spike', message }, now);
  }
}

function factorBetween(a: number, b: number): number {
  return Math.max(a / b, b / a);
}
