import type { ReadinessReport } from '../../../streams/messages/rest/operations.ts';
import { within } from '../concurrency/within.ts';
import { messageOf } from '../errors.ts';

const CHECK_TIMEOUT_MS = 2_000;

/** Whether a process can do its work: its dependencies answer, and every universe runs. */
export class Readiness {
  private readonly checks = new Map<string, () => Promise<string>>();
  private readonly causes = new Map<string, string>();
  private readonly rebuilds = new Map<string, ReadinessReport['rebuilding'][number]>();

  /** `check` throws the cause. However many ask, only one call of it is under way at a time. */
  require(name: string, check: () => Promise<void>): void {
    let running: Promise<string> | undefined;
    this.checks.set(name, () => {
      running ??= check()
        .then(() => 'ok', messageOf)
        .finally(() => (running = undefined));
      return within(CHECK_TIMEOUT_MS, running, `No answer in ${CHECK_TIMEOUT_MS / 1000} seconds.`);
    });
  }

  stopped(universe: string, cause: unknown): void {
    this.causes.set(universe, messageOf(cause));
  }

  started(universe: string): void {
    this.causes.delete(universe);
  }

  /** Says how far a part of a universe is from being there; with no progress, that it is. */
  rebuilding(universe: string, progress?: string, part: 'state' | 'history' = 'state'): void {
    const key = `${part} ${universe}`;
    if (progress === undefined) this.rebuilds.delete(key);
    else this.rebuilds.set(key, { universe, progress });
  }

  async report(): Promise<ReadinessReport> {
    const results = await Promise.all(
      Array.from(this.checks, async ([name, check]) => [name, await check()] as const),
    );
    const missing = results.filter(([, result]) => result !== 'ok').map(([name]) => name);
    const stopped = Array.from(this.causes, ([universe, cause]) => ({ universe, cause }));
    const rebuilding = [...this.rebuilds.values()];
    const ready = [missing, stopped, rebuilding].every(({ length }) => length === 0);
    return { ready, missing, dependencies: Object.fromEntries(results), stopped, rebuilding };
  }
}
