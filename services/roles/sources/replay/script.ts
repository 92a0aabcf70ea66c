import { lookBackOf } from '../../../../streams/alerts/plan.ts';
import type { Command, Mark } from '../../../../streams/messages/commands.ts';
import type { FeedInput } from '../../../../streams/messages/inputs.ts';
import type { Rule } from '../../../../streams/messages/rules.ts';
import type { DatasetSlice } from '../../../data/datasets/slice.ts';
import { sessionOn } from '../../../platform/calendar/sessions.ts';
import { warmUpBatches } from '../warm-up.ts';
import { SimulatedTicks } from './simulated-ticks.ts';

/** One frame of a replay: what is sent, and the mark that ends it. */
export interface ReplayFrame {
  messages: (FeedInput | Command)[];
  mark: Mark;
}

export interface ScriptOptions {
  ticksPerDay: number;
  seed: number;
}

/** What a replay sends, frame by frame. The same slice and options always give the same frames. */
export class Script {
  private readonly ticks: SimulatedTicks;

  constructor(
    readonly slice: DatasetSlice,
    private readonly options: ScriptOptions,
    /** The position from which warm-up days' readings are published. */
    readonly firstRead = slice.first,
  ) {
    this.ticks = new SimulatedTicks(slice, options.seed);
  }

  /** How many frames `day` gives. */
  get framesPerDay(): number {
    return this.options.ticksPerDay + 1;
  }

  /** The days from `position` up to the study's first, many to a frame. */
  *warmUp(position: number, rules: readonly Rule[]): Iterable<ReplayFrame> {
    const { first, universe } = this.slice;
    const backfillFrom = Math.min(this.firstRead, first - lookBackOf(rules, universe));
    let next = position;
    for (const messages of warmUpBatches(
      this.slice,
      position,
      first,
      backfillFrom,
      this.firstRead,
    )) {
      next += messages.length;
      const { close } = sessionOn(this.slice.universe.calendar, this.slice.dataset.dates[next - 1]);
      yield { messages, mark: this.mark(next - 1, 0, close) };
    }
  }

  /** A day's frames: the morning's facts come with the first, and the close is the last. */
  *day(position: number): Iterable<ReplayFrame> {
    const { ticksPerDay } = this.options;
    const { date, openingFacts, quotes, closingFacts } = this.slice.day(position);
    const { open, close } = sessionOn(this.slice.universe.calendar, date);
    const times = Array.from({ length: ticksPerDay }, (_, frame) =>
      Math.floor(open + ((close - open) * (frame + 1)) / this.framesPerDay),
    );
    const ticksAt = ticksPerDay > 0 ? this.ticks.on(position, times) : () => [];
    for (let frame = 0; frame <= ticksPerDay; frame++) {
      const rest: FeedInput[] =
        frame < ticksPerDay
          ? ticksAt(frame)
          : [{ type: 'close', date, quotes, facts: closingFacts }];
      const messages = frame === 0 ? [...openingFacts, ...rest] : rest;
      yield { messages, mark: this.mark(position, frame, times.at(frame) ?? close) };
    }
  }

  /** The position of the day that a frame belongs to. */
  dayOf(frame: number): number {
    return Math.floor(frame / this.framesPerDay);
  }

  private mark(position: number, frame: number, time: number): Mark {
    return { type: 'mark', frame: position * this.framesPerDay + frame, time };
  }
}
