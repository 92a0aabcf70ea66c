import type { Command } from '../../streams/messages/inputs.ts';
import { Bell } from '../concurrency/bell.ts';
import { together } from '../concurrency/task-group.ts';
import { type Envelope, envelopes, type RunLog } from '../log/log.ts';
import { ProgressWatch } from '../log/progress.ts';
import { loadSequencerState } from '../sequencer/sequencer-state.ts';
import type { ReplayFrame, Script } from './script.ts';

/** Trading days a second. */
export type Speed = number | 'max';

/** Days that may be sent ahead of the engine. */
const MOST_DAYS_AHEAD = 4;
/** At full speed, frames are sent together until they hold this many messages. */
const MESSAGES_PER_SEND = 2_000;

/** Sends a script to a run, as an outside feed would, at a pace and no faster than it is taken. */
export class Player {
  readonly engine: ProgressWatch;
  private readonly changed = new Bell();
  private nextFrameAt = 0;

  constructor(
    private readonly log: RunLog,
    private readonly script: Script,
    public speed: Speed,
  ) {
    this.engine = new ProgressWatch(log, 'engine');
  }

  /** Plays from wherever the run had got to, and ends when the engine has had the last day. */
  async play(opening: Command[], signal: AbortSignal): Promise<void> {
    const watching = new AbortController();
    await together(
      signal,
      (stop) => this.engine.run(AbortSignal.any([stop, watching.signal])),
      (stop) => this.send(opening, stop).finally(() => watching.abort()),
    );
  }

  private async send(opening: Command[], signal: AbortSignal): Promise<void> {
    const { first, last, dataset } = this.script.study;
    const { closed = '' } = await loadSequencerState(this.log);
    const next = dataset.dates.findLastIndex((date) => date <= closed) + 1;
    await this.log.send(envelopes('commands', opening));
    for (const frame of this.script.warmUp(next)) {
      if (signal.aborted) return;
      await this.log.send(enveloped(frame));
    }
    for (let day = Math.max(next, first); day <= last && !signal.aborted; day++) {
      const awaited = Math.max(day - MOST_DAYS_AHEAD, first - 1);
      if (awaited >= 0) await this.engine.untilClosed(dataset.dates[awaited], signal);
      await this.sendDay(day, signal);
    }
    await this.engine.untilClosed(dataset.dates[last], signal);
  }

  private async sendDay(day: number, signal: AbortSignal): Promise<void> {
    const waiting: Envelope[] = [];
    for (const frame of this.script.day(day)) {
      await this.untilDue(signal);
      if (signal.aborted) return;
      waiting.push(...enveloped(frame));
      const isBehind = this.speed === 'max' || this.nextFrameAt <= performance.now();
      if (!isBehind || waiting.length >= MESSAGES_PER_SEND) await this.log.send(waiting.splice(0));
    }
    await this.log.send(waiting);
  }

  private async untilDue(signal: AbortSignal): Promise<void> {
    if (this.speed === 'max') return;
    const waitMs = this.nextFrameAt - performance.now();
    if (waitMs > 0) await this.changed.next(signal, waitMs);
    // Time lost to a slow engine is not made up in a rush.
    const from = Math.max(this.nextFrameAt, performance.now() - 100);
    this.nextFrameAt = from + 1000 / (this.speed * this.script.framesPerDay);
  }
}

function enveloped({ messages, mark }: ReplayFrame): Envelope[] {
  return [...messages, mark].map((value) => ({
    channel: value.type === 'warm_up' || value.type === 'mark' ? 'commands' : 'feed',
    value,
  }));
}
