import { DAY_MS } from '../../../streams/dates.ts';
import { CORRECTABLE_DAYS } from '../../../streams/messages/events.ts';
import type { Tick } from '../../../streams/messages/parse-input.ts';
import type { Refusal } from '../../../streams/messages/rejects.ts';
import type { Sessions } from '../../platform/calendar/sessions.ts';
import type { Decisions } from './decisions.ts';
import type { Dated } from './feed-state.ts';
import type { SequencerState } from './sequencer-state.ts';

/** A tick this far ahead of the feed's clock, and out of its session, is a leap. */
export const LEAP_MS = 3_600_000;
/** A leap no longer than a long weekend is believed if nothing contradicts it for a moment. */
const PLAUSIBLE_MS = 5 * DAY_MS;
/** So is a close that leaves no day of trades open, unless it looks like a mistyped year. */
const PLAUSIBLE_CLOSE_MS = 300 * DAY_MS;
const PATIENCE_MS = 1_000;

export const FAR_AHEAD: Refusal = {
  reason: 'future',
  message: 'It is stamped far ahead of the messages before and after it. Check its date and time.',
};

export function isTrade(message: Dated): message is Tick & { official?: false } {
  return message.type !== 'close' && !message.official;
}

/**
 * Keeps one mistimed message from closing the day. The wall clock catches those of a feed in real
 * time; in a feed of past days only the other messages can, so a leap waits for the next one.
 */
export class LeapGuard {
  constructor(
    private readonly state: SequencerState,
    private readonly sessions: Sessions,
    private readonly decisions: Decisions,
  ) {}

  /** Hands `take` what may be taken now that this has come: a leap that it bears out, and itself. */
  pass(message: Dated, now: number, take: (message: Dated) => void): void {
    const waiting = this.state.leap?.tick;
    if (waiting && JSON.stringify(waiting) === JSON.stringify(message)) {
      this.decisions.count('duplicate');
      return;
    }
    if (waiting) {
      const isAhead = !isTrade(waiting) || this.isLeap(message, now);
      const isBorneOut = isAhead && timeOf(message) >= timeOf(waiting) - PLAUSIBLE_MS;
      // The close of the day that a trade has left behind says nothing against that trade.
      if (!isAhead && !isTrade(message)) {
        take(message);
        return;
      }
      this.state.leap = undefined;
      if (isBorneOut) take(waiting);
      else this.decisions.reject(waiting, FAR_AHEAD, now);
    }
    if (this.isLeap(message, now)) this.state.leap = { tick: message, receivedAt: now };
    else take(message);
  }

  /** The waiting message, if it is plausible and has waited long enough, or must wait no longer. */
  release(now = Infinity): Dated | undefined {
    const { leap, newestTick, days, closed = '' } = this.state;
    if (!leap || now < leap.receivedAt + PATIENCE_MS) return undefined;
    const distance = timeOf(leap.tick) - Math.max(newestTick?.time ?? 0, Date.parse(closed) || 0);
    const isBetweenDays = !isTrade(leap.tick) && days.every(({ recent }) => recent.size === 0);
    if (distance > (isBetweenDays ? PLAUSIBLE_CLOSE_MS : PLAUSIBLE_MS)) return undefined;
    this.state.leap = undefined;
    return leap.tick;
  }

  private isLeap(message: Dated, now: number): boolean {
    const { newestTick: newest, closed, fedCloseAt } = this.state;
    const time = timeOf(message);
    const clock = feedClock(this.state, now);
    if (isTrade(message)) {
      if (!newest || time - newest.time - (now - newest.receivedAt) <= LEAP_MS) return false;
      return time >= (this.sessions.at(newest.time)?.close ?? 0);
    }
    if (clock === undefined) {
      // However old the dataset is, a feed may start at the present.
      const isPresent = time >= now - PLAUSIBLE_MS;
      return !isPresent && time - Date.parse(closed ?? '') > CORRECTABLE_DAYS * DAY_MS;
    }
    // After closes alone, the days in between can still be filled in. Ticks would be shut out.
    const isTicking =
      newest && (fedCloseAt === undefined || newest.time >= Date.parse(closed ?? '') - DAY_MS);
    return time - clock > (isTicking ? PLAUSIBLE_MS : CORRECTABLE_DAYS * DAY_MS);
  }
}

/** How far the feed's own messages have come, with the time since. Undefined before the first. */
export function feedClock(state: SequencerState, now: number): number | undefined {
  const { newestTick, closed = '', fedCloseAt } = state;
  if (!newestTick && fedCloseAt === undefined) return undefined;
  return Math.max(
    newestTick ? newestTick.time + now - newestTick.receivedAt : 0,
    (Date.parse(closed) || 0) + now - (fedCloseAt ?? now),
  );
}

function timeOf(message: Dated): number {
  return message.type === 'close' ? Date.parse(message.date) : message.time;
}
