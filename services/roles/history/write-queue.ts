import type { ReadingBatch } from '../../../streams/messages/readings.ts';
import { ConditionVariable } from '../../platform/concurrency/condition-variable.ts';
import { thin } from './thin.ts';

const MOST_WAITING = 16;
/** Every frame changes the points of its interval. They are written again at most this often. */
const REWRITE_MS = 1_000;

/** Readings on their way to the history, thinned as they come. */
export class WriteQueue {
  private waiting: ReadingBatch[] = [];
  private readonly changed = new ConditionVariable();

  constructor(private readonly intervalMs: number) {}

  /** Resolves once there is room for more. */
  async add(batches: readonly ReadingBatch[], signal: AbortSignal): Promise<void> {
    this.waiting = thin([...this.waiting, ...batches], this.intervalMs);
    this.changed.notify();
    await this.changed.until(() => this.waiting.length < MOST_WAITING, signal);
  }

  /**
   * All that waits, again and again, or nothing after `idleMs` of none. A close, or an interval
   * that is over, is due at once.
   */
  async *due(signal: AbortSignal, idleMs?: number): AsyncIterable<ReadingBatch[]> {
    for (let takenAt = -Infinity; !signal.aborted;) {
      const restMs = takenAt + REWRITE_MS - performance.now();
      if (this.waiting.length === 0) {
        await this.changed.next(signal, idleMs);
        if (this.waiting.length === 0 && !signal.aborted) yield [];
      } else if (this.isStillOpen && restMs > 0) await this.changed.next(signal, restMs);
      else {
        const batches = this.waiting.splice(0);
        takenAt = performance.now();
        this.changed.notify();
        yield batches;
      }
    }
  }

  private get isStillOpen(): boolean {
    return this.waiting.length === 1 && this.waiting[0].phase === 'intraday';
  }
}
