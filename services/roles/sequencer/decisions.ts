import type { EventBody, LogEvent } from '../../../streams/messages/events.ts';
import type { Fate, Refusal, Reject } from '../../../streams/messages/rejects.ts';
import type { SequencerState } from './sequencer-state.ts';

const MOST_QUOTED = 1_000;

/** Numbers what the sequencer decides, and holds it until the next commit. */
export class Decisions {
  onReject?: (refusal: Refusal, now: number) => void;
  private events: LogEvent[] = [];
  private rejects: Reject[] = [];

  constructor(private readonly state: SequencerState) {}

  /** Moves the market's time on. Without one, an event takes that of the last. */
  emit(body: EventBody, time = this.state.time): void {
    this.state.time = time;
    this.report(body, time);
  }

  /** For what the clock alone has shown. Ticks from before `time` may still come. */
  report(body: EventBody, time: number): void {
    this.events.push({ ...body, seq: ++this.state.seq, time });
  }

  count(fate: Fate): void {
    this.state.counters[fate] = (this.state.counters[fate] ?? 0) + 1;
  }

  reject(value: unknown, refusal: Refusal, now: number): void {
    this.count(refusal.reason);
    this.onReject?.(refusal, now);
    this.rejects.push({
      seq: ++this.state.rejects,
      receivedAt: new Date(now).toISOString(),
      ...refusal,
      input: textOf(value).slice(0, MOST_QUOTED),
    });
  }

  drain(): { events: LogEvent[]; rejects: Reject[] } {
    const { events, rejects } = this;
    [this.events, this.rejects] = [[], []];
    return { events, rejects };
  }
}

function textOf(value: unknown): string {
  try {
    return typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
  } catch {
    return '(nested too deeply to show)';
  }
}
