/** One subject's readings over time, oldest first, in the columns that a chart takes. */
export class Series {
  readonly timesMs: number[] = [];
  readonly values: (number | null)[] = [];
  readonly errors: (number | null)[] = [];

  /** Keeps at most so many points: the newest. */
  constructor(private readonly limit = Infinity) {}

  /** Adds a point, or replaces the one of the same time. */
  put(timeMs: number, value: number | null, error: number | null = null): void {
    const { timesMs, values, errors } = this;
    const before = timesMs.findLastIndex((each) => each <= timeMs);
    const replaced = timesMs[before] === timeMs ? 1 : 0;
    const place = before + 1 - replaced;
    timesMs.splice(place, replaced, timeMs);
    values.splice(place, replaced, value);
    errors.splice(place, replaced, error);
    if (timesMs.length > this.limit) for (const column of [timesMs, values, errors]) column.shift();
  }

  valueBefore(timeMs: number): number | null {
    return this.values[this.timesMs.findLastIndex((each) => each < timeMs)] ?? null;
  }

  numbers(): number[] {
    return this.values.filter((value) => value !== null);
  }
}
