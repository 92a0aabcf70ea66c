import { setMaxListeners } from 'node:events';

export type Task = (signal: AbortSignal) => Promise<void>;

/** Long-running tasks that end together: when told to, or as soon as one of them fails. */
export class TaskGroup {
  private readonly controller = new AbortController();
  private readonly running = new Set<Promise<void>>();
  private failure?: { error: unknown };
  readonly signal = this.controller.signal;

  constructor(private readonly parent?: AbortSignal) {
    setMaxListeners(0, this.signal);
    if (parent?.aborted) this.stop();
    parent?.addEventListener('abort', this.stop);
  }

  start(task: Task): void {
    const running: Promise<void> = task(this.signal)
      .catch((error: unknown) => {
        // A task may end by throwing the reason that it was stopped for.
        if (!this.signal.aborted || error !== this.signal.reason) this.failure ??= { error };
        this.stop();
      })
      .finally(() => this.running.delete(running));
    this.running.add(running);
  }

  readonly stop = (): void => {
    this.parent?.removeEventListener('abort', this.stop);
    this.controller.abort();
  };

  /** Resolves when every task has ended, or rejects then with the first failure. */
  async ended(): Promise<void> {
    while (this.running.size > 0) await Promise.all(this.running);
    this.stop();
    if (this.failure) throw this.failure.error;
  }
}

/** Runs tasks side by side until all have ended. If one fails, the others are stopped. */
export function together(signal: AbortSignal, ...tasks: Task[]): Promise<void> {
  const group = new TaskGroup(signal);
  for (const task of tasks) group.start(task);
  return group.ended();
}
