/** Tells the user of something that was assumed or left out. */
export function warn(message: string): void {
  process.stderr.write(`tailwatch: ${message}\n`);
}

/** Shows how far long work has got, on standard error: one line on a terminal, a few elsewhere. */
export class ProgressLine {
  private readonly intervalMs = process.stderr.isTTY ? 200 : 10_000;
  private shownAt = performance.now();
  private done = 0;

  constructor(private readonly total: number) {}

  advance(label: string): void {
    this.done += 1;
    if (performance.now() - this.shownAt < this.intervalMs) return;
    this.shownAt = performance.now();
    const text = `${Math.floor((100 * this.done) / this.total)}% done, at ${label}`;
    process.stderr.write(process.stderr.isTTY ? `${text}\x1b[K\r` : `${text}\n`);
  }

  end(): void {
    if (process.stderr.isTTY) process.stderr.write('\x1b[K');
  }
}
