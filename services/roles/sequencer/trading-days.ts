import { addDays, type IsoDate } from '../../../streams/dates.ts';
import type { CloseEvent, Quote } from '../../../streams/messages/events.ts';
import type { CloseInput, CorrectionInput } from '../../../streams/messages/inputs.ts';
import type { Refusal } from '../../../streams/messages/rejects.ts';
import type { RunSetup } from '../../log/saved.ts';
import { type Session, sessionOn } from '../../platform/calendar/sessions.ts';
import type { Decisions } from './decisions.ts';
import { FactQueue } from './fact-queue.ts';
import { levelsOf, type OpenDay, openDay, takeUnframed } from './open-day.ts';
import type { SequencerState } from './sequencer-state.ts';
import { SpikeFilter } from './spike-filter.ts';

/** Calendar days before the last close for which a close may still be corrected. */
const CORRECTABLE_DAYS = 60;

/** The open trading days, and the frames, closes and corrections that they become. */
export class TradingDays {
  readonly filter: SpikeFilter;
  readonly facts: FactQueue;

  constructor(
    private readonly setup: RunSetup,
    private readonly state: SequencerState,
    private readonly decisions: Decisions,
  ) {
    this.filter = new SpikeFilter(setup, state, decisions);
    this.facts = new FactQueue(state, this.filter, decisions);
  }

  get hasFrame(): boolean {
    return this.state.facts.length > 0 || (this.state.days.at(0)?.unframed.size ?? 0) > 0;
  }

  dayOf(session: Session): OpenDay {
    const { days } = this.state;
    const known = days.find((day) => day.session.date === session.date);
    if (known) return known;
    const day = openDay(session);
    days.push(day);
    days.sort((a, b) => a.session.open - b.session.open);
    this.facts.reach(days[0].session.date);
    return day;
  }

  /** Writes the waiting facts, then the quotes that have come since the last frame. */
  frame(): void {
    const { state, setup } = this;
    this.facts.emit();
    const day = state.days.at(0);
    if (!day || day.unframed.size === 0) return;
    const { date, open, close } = day.session;
    const quotes = takeUnframed(day);
    const time = quotes.reduce((newest, quote) => Math.max(newest, quote.time ?? 0), state.time);
    const elapsed = Math.min(1, Math.max(0, (time - open) / (close - open)));
    state.silence = 0;
    this.decisions.emit({ type: 'frame', date, elapsed, quotes, simulated: setup.replay }, time);
  }

  /** Closes a day that has not closed yet, and any that is open before it. */
  close(
    { date, quotes = [], facts = [] }: Omit<CloseInput, 'type'>,
    kind: Pick<CloseEvent, 'warmUp' | 'backfill'> = { warmUp: false },
  ): void {
    const { state } = this;
    if (this.isOver(date)) return;
    while ((state.days.at(0)?.session.date ?? date) < date) this.close(state.days[0].session);
    const isOpen = state.days.at(0)?.session.date === date;
    this.facts.reach(date);
    if (isOpen) this.frame();
    else this.facts.emit();
    const settled = this.filter.settle(isOpen ? state.days.shift() : undefined, quotes);
    const closing: CloseEvent = {
      type: 'close',
      date,
      quotes: settled.quotes,
      facts: [...this.facts.atClose(date), ...facts],
      ...(settled.unconfirmed.length > 0 ? { unconfirmed: settled.unconfirmed } : {}),
      ...kind,
    };
    this.decisions.emit(closing, sessionOn(this.setup.universe.calendar, date).close);
    this.turnTo(date);
  }

  closeDaysDueAt(time: number): void {
    const { days } = this.state;
    const latenessMs = this.setup.universe.settings.feed.allowedLatenessSeconds * 1000;
    while (days.length > 0 && time >= days[0].session.close + latenessMs) {
      this.close(days[0].session);
    }
  }

  /** Official quotes for the last close that come after it correct it, where they differ. */
  closeOrCorrect(close: CloseInput): Refusal | undefined {
    const { date, quotes = [] } = close;
    if (!this.isOver(date)) this.close(close);
    else if (date !== this.state.closed) return this.tooLate(date);
    else if (quotes.some((quote) => this.differsFromClose(quote))) {
      return this.correct({ type: 'correction', date, quotes });
    } else this.decisions.count('duplicate');
    return undefined;
  }

  correct(correction: CorrectionInput): Refusal | undefined {
    const { date, quotes } = correction;
    if (!this.state.correctable.includes(date)) {
      const message = `${date} is not among the closes of the last ${CORRECTABLE_DAYS} days.`;
      return { reason: 'no_such_close', message };
    }
    if (date === this.state.closed) this.filter.believe(quotes);
    this.decisions.emit(correction);
    return undefined;
  }

  isOver(date: IsoDate): boolean {
    return date <= (this.state.closed ?? '');
  }

  tooLate(date: IsoDate): Refusal {
    const message = `${date} is over: the last close was on ${this.state.closed ?? ''}.`;
    return { reason: 'late', message };
  }

  private differsFromClose(quote: Quote): boolean {
    return levelsOf(quote).some(([key, level]) => {
      const closed = this.state.levels.get(key);
      return closed?.level !== level || closed.held !== undefined;
    });
  }

  private turnTo(closed: IsoDate): void {
    const { state } = this;
    const oldest = addDays(closed, -CORRECTABLE_DAYS);
    state.closed = closed;
    state.correctable = [...state.correctable.filter((date) => date >= oldest), closed];
    state.silence = 0;
    const next = state.days.at(0);
    if (!next) return;
    // A close wipes the engine's live quotes, so those of a later day must be framed again.
    next.unframed = new Set(next.shown.keys());
    this.facts.reach(next.session.date);
  }
}
