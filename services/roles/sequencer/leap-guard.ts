import { DAY_MS } from '../../../streams/dates.ts';
import type { Tick } from '../../../streams/messages/parse-input.ts';
import type { Sessions } from '../../platform/calendar/sessions.ts';
import type { Decisions } from './decisions.ts';
import type { SequencerState } from './sequencer-state.ts';

/** A tick this far ahead of the feed's clock, and out of its session, is a leap. */
const LEAP_MS = 3_600_000;
/** A leap no longer than a long weekend is believed if nothing contradicts it for a moment. */
const PLAUSIBLE_MS = 5 * DAY_MS;
const PATIENCE_MS = 1_000;

/**
 * Keeps one mistimed tick from closing the day. The wall clock catches those of a feed in real
 * time; in a feed of past days only the other ticks can, so a leap waits for the next one.
 */
export class LeapGuard {
  constructor(
    private readonly state: SequencerState,
    private readonly sessions: Sessions,
    private readonly decisions: Decisions,
  ) {}

  /** The ticks to take now that this one has come: none, itself, or a confirmed leap and itself. */
  pass(tick: Tick, now: number): Tick[] {
    const waiting = this.state.leap?.tick;
    if (waiting && JSON.stringify(waiting) === JSON.stringify(tick)) {
      this.decisions.count('duplicate');
      return [];
    }
    this.state.leap = undefined;
    const isLeap = this.isLeap(tick, now);
    if (waiting && isLeap && tick.time >= waiting.time - PLAUSIBLE_MS) {
      return [waiting, ...this.passAfter(waiting, tick, now)];
    }
    if (waiting) {
      const message = 'It is stamped far ahead of the ticks before and after it.';
      this.decisions.reject(waiting, { reason: 'future', message }, now);
    }
    if (isLeap) this.state.leap = { tick, receivedAt: now };
    return isLeap ? [] : [tick];
  }

  /** The waiting tick, if it is plausible and has waited long enough, or must wait no longer. */
  release(now = Infinity): Tick[] {
    const { leap, newestTick } = this.state;
    if (!leap || now < leap.receivedAt + PATIENCE_MS) return [];
    if (leap.tick.time - (newestTick?.time ?? 0) > PLAUSIBLE_MS) return [];
    this.state.leap = undefined;
    return [leap.tick];
  }

  /** The tick that confirms a leap may be a further one itself. */
  private passAfter(confirmed: Tick, tick: Tick, now: number): Tick[] {
    if (!this.isLeap(tick, now, { time: confirmed.time, receivedAt: now })) return [tick];
    this.state.leap = { tick, receivedAt: now };
    return [];
  }

  private isLeap({ time }: Tick, now: number, newest = this.state.newestTick): boolean {
    if (!newest || time - newest.time - (now - newest.receivedAt) <= LEAP_MS) return false;
    return time >= (this.sessions.at(newest.time)?.close ?? 0);
  }
}
