/** One measured number. With a bound, it is a target that the run must meet. */
export interface Figure {
  label: string;
  value: number;
  unit: string;
  atLeast?: number;
  atMost?: number;
}

export interface Benchmark {
  /** What picks it on the command line. */
  name: string;
  title: string;
  /** Too slow to run unless it is named. */
  optIn?: boolean;
  /** Throws if its answers and its peer's disagree. */
  run(): Promise<Figure[]>;
}

/** The wall-clock time that some work takes. */
export function secondsOf(work: () => void): number {
  const startMs = performance.now();
  work();
  return (performance.now() - startMs) / 1000;
}
