import type { Speed } from '../../../../streams/messages/rest/replay.ts';
import { ConditionVariable } from '../../../platform/concurrency/condition-variable.ts';

/** How a replay is to move. */
export interface Pace {
  speed: Speed;
  paused: boolean;
  /** A day to reach at full speed, paused or not, as its position in the dataset. */
  seekTo?: number;
}

/** Time lost to a slow engine is made up only this far, so that there is no rush after a stall. */
const MOST_MADE_UP_MS = 100;

/** Lets a replay's frames go at the pace that its user has set. */
export class Controls {
  readonly changed = new ConditionVariable();
  private lastFrameAt = -Infinity;

  constructor(
    public pace: Pace,
    private readonly framesPerDay: number,
  ) {}

  set(change: Partial<Pace>): void {
    this.pace = { ...this.pace, ...change };
    this.changed.notify();
  }

  /** How long until a frame of `day` is due: 0 if it is, and Infinity while paused. */
  waitMs(day: number): number {
    const { speed, paused, seekTo = -1 } = this.pace;
    if (day <= seekTo) return 0;
    if (paused) return Infinity;
    return Math.max(0, this.lastFrameAt + this.intervalMs(speed) - performance.now());
  }

  /** Resolves when a frame of `day` is due, and counts it as gone. */
  async release(day: number, signal: AbortSignal): Promise<void> {
    for (let ms = this.waitMs(day); ms > 0 && !signal.aborted; ms = this.waitMs(day)) {
      await this.changed.next(signal, Number.isFinite(ms) ? ms : undefined);
    }
    const now = performance.now();
    const dueAt = this.lastFrameAt + this.intervalMs(this.pace.speed);
    this.lastFrameAt = Math.min(now, Math.max(dueAt, now - MOST_MADE_UP_MS));
  }

  private intervalMs(speed: Speed): number {
    return speed === 'max' ? 0 : 1000 / (speed * this.framesPerDay);
  }
}
