import type { HaltInput } from '../../../streams/messages/inputs.ts';
import type { Tick } from '../../../streams/messages/parse-input.ts';
import type { Refusal } from '../../../streams/messages/rejects.ts';
import type { RunSetup } from '../../log/saved.ts';
import { Sessions } from '../../platform/calendar/sessions.ts';
import type { Decisions } from './decisions.ts';
import { LeapGuard } from './leap-guard.ts';
import { quoteOf } from './open-day.ts';
import type { SequencerState } from './sequencer-state.ts';
import type { TradingDays } from './trading-days.ts';

/** However far behind the engine is, a live frame spans no more event time than this. */
const LONGEST_FRAME_MS = 60_000;

/** Sorts ticks into their trading days, and keeps the feed's clock. */
export class Intake {
  private readonly sessions: Sessions;
  private readonly guard: LeapGuard;

  constructor(
    private readonly setup: RunSetup,
    private readonly state: SequencerState,
    private readonly days: TradingDays,
    private readonly decisions: Decisions,
  ) {
    this.sessions = new Sessions(setup.universe.calendar, setup.replay);
    this.guard = new LeapGuard(state, this.sessions, decisions);
  }

  tick(tick: Tick, now: number): void {
    // An official close is stamped as the exchange pleases, and says nothing of the feed's clock.
    const isTrusted = this.setup.replay || tick.official;
    if (tick.official) this.flush(now);
    this.takeAll(isTrusted ? [tick] : this.guard.pass(tick, now), now);
  }

  /** Lets a waiting tick through, so that a message which came after it stays after it. */
  flush(now: number): void {
    this.takeAll(this.guard.release(), now);
  }

  halt({ type, instrument }: HaltInput): void {
    const others = this.state.halted.filter((id) => id !== instrument);
    this.state.halted = type === 'halt' ? [...others, instrument] : others;
  }

  /**
   * Lets a live run's time pass while nothing arrives. Its clock runs on from the newest tick at
   * the wall clock's pace, so a feed of past days is not closed on at once.
   */
  idle(now: number, startedAt: number): void {
    this.takeAll(this.guard.release(now), now);
    const newest = this.state.newestTick ?? { time: startedAt, receivedAt: startedAt };
    const clock = Math.min(now, newest.time + (now - newest.receivedAt));
    this.days.closeDaysDueAt(clock, now);
    this.reportSilence(clock, newest.time);
  }

  /** A market that is closed is not silent: only time within the session counts. */
  reportSilence(clock: number, lastHeard = this.state.newestTick?.time ?? 0): void {
    const session = this.sessions.at(clock);
    if (!session || this.days.isOver(session.date)) return;
    const seconds = Math.floor((clock - Math.max(lastHeard, session.open)) / 1000);
    if (seconds < this.state.silence) this.state.silence = 0;
    if (seconds < this.state.silence + this.setup.universe.settings.feed.silenceStepSeconds) return;
    this.state.silence = seconds;
    this.decisions.report({ type: 'silence', date: session.date, seconds }, clock);
  }

  private takeAll(ticks: readonly Tick[], now: number): void {
    for (const tick of ticks) {
      const refusal = this.take(tick, now);
      if (refusal) this.decisions.reject(tick, refusal, now);
    }
  }

  private take(tick: Tick, now: number): Refusal | undefined {
    const { state, days } = this;
    // Even a trade after hours shows that the day is over.
    if (!this.setup.replay && !tick.official) days.closeDaysDueAt(tick.time);
    const session = tick.official ? this.sessions.onDayOf(tick.time) : this.sessions.at(tick.time);
    if (!session) return this.outsideHours(tick.time);
    if (days.isOver(session.date)) {
      if (!tick.official) return days.tooLate(session.date);
      return days.closeOrCorrect({ type: 'close', date: session.date, quotes: [quoteOf(tick)] });
    }
    const heardAt = Math.min(tick.time, session.close);
    if (heardAt >= (state.newestTick?.time ?? 0))
      state.newestTick = { time: heardAt, receivedAt: now };
    if (tick.type === 'price' && state.halted.includes(tick.instrument)) {
      return { reason: 'halted', message: 'Trading in it is halted. Send `resume` first.' };
    }
    const day = days.dayOf(session);
    if (tick.time - (day.unframedSince ?? Infinity) >= LONGEST_FRAME_MS) days.frame();
    days.filter.record(day, tick, now);
    return undefined;
  }

  private outsideHours(time: number): Refusal {
    const { open, close, timeZone } = this.setup.universe.calendar;
    const hours = `${open} to ${close} in ${timeZone}, on trading days`;
    const message = `${new Date(time).toISOString()} is outside the hours, ${hours}.`;
    return { reason: 'outside_hours', message };
  }
}
