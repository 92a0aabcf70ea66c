import { type ReadonlySignal, signal } from '@preact/signals';

/** A counter that rises when something has changed, but no more often than a set interval. */
export class Beat {
  private readonly counter = signal(0);
  readonly count: ReadonlySignal<number> = this.counter;
  private timer?: number;
  private owed = 0;

  /** `echoes` are further beats after the last change, for data that the server stores later. */
  constructor(
    private readonly intervalMs: number,
    private readonly echoes = 0,
  ) {}

  request(): void {
    this.owed = 1 + this.echoes;
    this.timer ??= window.setTimeout(this.strike, this.intervalMs);
  }

  /** Makes the calling component render again on each beat, and returns the count. */
  follow(): number {
    return this.count.value;
  }

  private readonly strike = (): void => {
    this.owed -= 1;
    this.timer = this.owed > 0 ? window.setTimeout(this.strike, this.intervalMs) : undefined;
    this.counter.value += 1;
  };
}

/** Readings arrive faster than anyone can read, so the screen follows them at this pace. */
export const paintBeat = new Beat(250);
/** For asking the server again after ticks, and after a close. */
export const tickBeat = new Beat(1_000, 1);
export const closeBeat = new Beat(1_500, 2);
/** For asking again after an alert, or an operator's action. */
export const alertBeat = new Beat(300);

/** Rises when all that was fetched may be out of date: a new connection, run or revision. */
export const epoch = signal(0);
