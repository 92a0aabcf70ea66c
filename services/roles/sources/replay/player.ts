import type { IsoDate } from '../../../../streams/dates.ts';
import type { UniverseEvent } from '../../../../streams/messages/events.ts';
import type { Rule } from '../../../../streams/messages/rules.ts';
import { type Envelope, envelopes, type RunLog } from '../../../log/log.ts';
import type { ProgressWatch } from '../../../log/progress.ts';
import type { Controls } from './controls.ts';
import type { ReplayFrame, Script } from './script.ts';

/** Days that may be sent ahead of the engine. */
const MOST_DAYS_AHEAD = 4;
/** Frames that are due are sent together, until they hold this many messages. */
const MESSAGES_PER_SEND = 2_000;

/** Sends a script to one run, as an outside feed would, and no faster than the engine takes it. */
export class Player {
  /** Positions in the dataset: the last day that has a frame on its way, and its close. */
  begun = -1;
  ended = -1;
  private forkedAt = '';

  constructor(
    private readonly log: RunLog,
    private readonly script: Script,
    private readonly controls: Controls,
    private readonly engine: ProgressWatch,
  ) {}

  /** Finds where to play on from: the run's last close, or the one that it was forked at. */
  locate(sequenced: { closed?: IsoDate; frame: number }, forkedAt: IsoDate = ''): void {
    const { closed = forkedAt, frame } = sequenced;
    this.forkedAt = forkedAt;
    this.ended = this.script.slice.dataset.dates.findLastIndex((date) => date <= closed);
    this.begun = Math.max(this.ended, this.script.dayOf(frame));
  }

  async play(opening: UniverseEvent, rules: Rule[], signal: AbortSignal): Promise<void> {
    const { first, last, dataset } = this.script.slice;
    await this.log.send(envelopes('commands', [opening, { type: 'rules', rules }]));
    for (const frame of this.script.warmUp(this.ended + 1, rules)) {
      if (signal.aborted) return;
      await this.log.send(enveloped(frame));
    }
    const start = Math.max(this.ended + 1, first);
    for (let day = start; day <= last && !signal.aborted; day++) {
      const awaited = Math.max(day - MOST_DAYS_AHEAD, first - 1);
      // A forked run's engine reports no day until it has had an event.
      const isAwaited = awaited >= 0 && dataset.dates[awaited] > this.forkedAt;
      if (isAwaited) await this.engine.untilClosed(dataset.dates[awaited], signal);
      await this.sendDay(day, signal);
    }
  }

  private async sendDay(day: number, signal: AbortSignal): Promise<void> {
    const waiting: Envelope[] = [];
    for (const frame of this.script.day(day)) {
      if (this.controls.waitMs(day) > 0 || waiting.length >= MESSAGES_PER_SEND) {
        await this.log.send(waiting.splice(0));
      }
      await this.controls.release(day, signal);
      if (signal.aborted) return;
      this.begun = day;
      waiting.push(...enveloped(frame));
    }
    this.ended = day;
    await this.log.send(waiting);
  }
}

function enveloped({ messages, mark }: ReplayFrame): Envelope[] {
  return [...messages, mark].map((value) => ({
    channel: value.type === 'warm_up' || value.type === 'mark' ? 'commands' : 'feed',
    value,
  }));
}
