import { type ReadonlySignal, signal } from '@preact/signals';

/** A counter that rises when something has changed, but no more often than a set interval. */
export class Trigger {
  private readonly counter = signal(0);
  readonly count: ReadonlySignal<number> = this.counter;
  private timer?: number;
  private owed = 0;

  /** It fires `repeats` more times after the last change, for data that the server stores later. */
  constructor(
    private readonly intervalMs: number,
    private readonly repeats = 0,
  ) {}

  request(): void {
    this.owed = 1 + this.repeats;
    this.timer ??= window.setTimeout(this.fire, this.intervalMs);
  }

  /** Makes the calling component render again each time it fires, and returns the count. */
  follow(): number {
    return this.count.value;
  }

  private readonly fire = (): void => {
    this.owed -= 1;
    this.timer = this.owed > 0 ? window.setTimeout(this.fire, this.intervalMs) : undefined;
    this.counter.value += 1;
  };
}

/** Readings arrive faster than anyone can read, so the screen follows them at this pace. */
export const paintTrigger = new Trigger(250);
/** For asking the server again after ticks, and after a close. */
export const tickTrigger = new Trigger(1_000, 1);
export const closeTrigger = new Trigger(1_500, 2);
/** For asking again after an alert, or an operator's action. */
export const alertTrigger = new Trigger(300);

/** Rises when all that was fetched may be out of date: a new connection, run or revision. */
export const epoch = signal(0);
