import { addDays, type IsoDate } from '../../streams/dates.ts';
import type { CloseEvent } from '../../streams/messages/events.ts';
import type { CloseInput, CorrectionInput } from '../../streams/messages/inputs.ts';
import type { Tick } from '../../streams/messages/parse-input.ts';
import type { Refusal } from '../../streams/messages/rejects.ts';
import { closingQuotes, type DayBook, openDay, record, takeUnframed } from './day-book.ts';
import type { Outbox } from './outbox.ts';
import type { RunSetup, SequencerState } from './sequencer-state.ts';
import { type Session, sessionOn, Sessions } from './sessions.ts';

/** However far behind the engine is, a live frame spans no more event time than this. */
const LONGEST_FRAME_MS = 60_000;
/** Calendar days before the last close for which a close may still be corrected. */
const CORRECTABLE_DAYS = 60;

/** Sorts ticks into trading days, and turns those into frames, closes and silences. */
export class TradingDays {
  private readonly sessions: Sessions;

  constructor(
    private readonly setup: RunSetup,
    private readonly state: SequencerState,
    private readonly outbox: Outbox,
  ) {
    const { calendar } = setup.universe;
    // A dataset's rows are its trading days, whatever the weekday.
    const weekdays = setup.replay ? [1, 2, 3, 4, 5, 6, 7] : calendar.weekdays;
    this.sessions = new Sessions({ ...calendar, weekdays });
  }

  get hasFrame(): boolean {
    return this.state.facts.length > 0 || (this.state.days.at(0)?.unframed.size ?? 0) > 0;
  }

  tick(tick: Tick, now: number): Refusal | undefined {
    const { state } = this;
    // Even a trade after hours shows that the day is over.
    if (!this.setup.replay) this.closeDaysDueAt(tick.time);
    const session = this.sessions.at(tick.time);
    if (!session) return this.outsideHours(tick.time);
    const late = this.lateFor(session.date);
    if (late) return late;
    if (tick.time >= (state.newestTick?.time ?? 0)) {
      state.newestTick = { time: tick.time, receivedAt: now };
    }
    const day = this.dayOf(session);
    if (tick.time - (day.unframedSince ?? Infinity) >= LONGEST_FRAME_MS) this.frame();
    record(day, tick);
    return undefined;
  }

  /** Writes the waiting facts, then the quotes that have come since the last frame. */
  frame(): void {
    const { state, setup } = this;
    if (state.facts.length > 0) this.outbox.emit({ type: 'facts', facts: state.facts.splice(0) });
    const day = state.days.at(0);
    if (!day || day.unframed.size === 0) return;
    const { date, open, close } = day.session;
    const quotes = takeUnframed(day);
    const time = quotes.reduce((newest, quote) => Math.max(newest, quote.time ?? 0), state.time);
    const elapsed = Math.min(1, (time - open) / (close - open));
    state.silence = 0;
    this.outbox.emit({ type: 'frame', date, elapsed, quotes, simulated: setup.replay }, time);
  }

  close(
    { date, quotes = [], facts = [] }: Omit<CloseInput, 'type'>,
    kind: Pick<CloseEvent, 'warmUp' | 'backfill'> = { warmUp: false },
  ): Refusal | undefined {
    const { state } = this;
    const late = this.lateFor(date);
    if (late) return late;
    while ((state.days.at(0)?.session.date ?? date) < date) this.close(state.days[0].session);
    const isOpen = state.days.at(0)?.session.date === date;
    if (isOpen || state.days.length === 0) this.frame();
    const day = isOpen ? state.days.shift() : undefined;
    const { close } = sessionOn(this.setup.universe.calendar, date);
    state.closed = date;
    const oldest = addDays(date, -CORRECTABLE_DAYS);
    state.correctable = [...state.correctable.filter((closed) => closed >= oldest), date];
    state.silence = 0;
    const closing = closingQuotes(day, quotes);
    this.outbox.emit({ type: 'close', date, quotes: closing, facts, ...kind }, close);
    return undefined;
  }

  correct(correction: CorrectionInput): Refusal | undefined {
    const { date } = correction;
    if (!this.state.correctable.includes(date)) {
      return {
        reason: 'no_such_close',
        message: `${date} is not among the closes of the last ${CORRECTABLE_DAYS} days.`,
      };
    }
    this.outbox.emit(correction);
    return undefined;
  }

  /**
   * Lets a live run's time pass while nothing arrives. Its clock runs on from the newest tick at
   * the wall clock's pace, so a feed of past days is not closed on at once.
   */
  idle(now: number, startedAt: number): void {
    const newest = this.state.newestTick ?? { time: startedAt, receivedAt: startedAt };
    const clock = Math.min(now, newest.time + (now - newest.receivedAt));
    this.closeDaysDueAt(clock);
    this.reportSilence(clock, newest.time);
  }

  /** A market that is closed is not silent: only time within the session counts. */
  reportSilence(clock: number, lastHeard = this.state.newestTick?.time ?? 0): void {
    const session = this.sessions.at(clock);
    if (!session || this.lateFor(session.date)) return;
    const seconds = Math.floor((clock - Math.max(lastHeard, session.open)) / 1000);
    if (seconds < this.state.silence) this.state.silence = 0;
    if (seconds < this.state.silence + this.setup.universe.settings.feed.silenceStepSeconds) return;
    this.state.silence = seconds;
    this.outbox.report({ type: 'silence', date: session.date, seconds }, clock);
  }

  private closeDaysDueAt(time: number): void {
    const { days } = this.state;
    const latenessMs = this.setup.universe.settings.feed.allowedLatenessSeconds * 1000;
    while (days.length > 0 && time >= days[0].session.close + latenessMs) {
      this.close(days[0].session);
    }
  }

  private dayOf(session: Session): DayBook {
    const { days } = this.state;
    const known = days.find((day) => day.session.date === session.date);
    if (known) return known;
    const day = openDay(session);
    days.push(day);
    days.sort((a, b) => a.session.open - b.session.open);
    return day;
  }

  private lateFor(date: IsoDate): Refusal | undefined {
    const { closed } = this.state;
    if (closed === undefined || date > closed) return undefined;
    return { reason: 'late', message: `${date} is over: the last close was on ${closed}.` };
  }

  private outsideHours(time: number): Refusal {
    const { open, close, timeZone } = this.setup.universe.calendar;
    return {
      reason: 'outside_hours',
      message: `${new Date(time).toISOString()} is outside the trading days' hours, ${open} to ${close} in ${timeZone}.`,
    };
  }
}
