/** An allowance holds this many seconds' worth, which is the largest burst. */
const BURST_SECONDS = 5;
const MOST_CALLERS = 10_000;

/** A token bucket. */
export class Allowance {
  private left = Infinity;
  private countedAt = 0;

  constructor(private readonly perSecond: number) {}

  take(now = performance.now()): boolean {
    const earned = ((now - this.countedAt) / 1000) * this.perSecond;
    this.left = Math.min(this.left + earned, this.perSecond * BURST_SECONDS);
    this.countedAt = now;
    if (this.left < 1) return false;
    this.left -= 1;
    return true;
  }
}

/** An allowance for each caller. */
export class RateLimit {
  private readonly allowances = new Map<string, Allowance>();

  constructor(private readonly perSecond: number) {}

  admits(caller: string): boolean {
    let allowance = this.allowances.get(caller);
    if (!allowance) {
      if (this.allowances.size >= MOST_CALLERS) this.allowances.clear();
      this.allowances.set(caller, (allowance = new Allowance(this.perSecond)));
    }
    return allowance.take();
  }
}
