import type { Logger } from 'pino';
import type { RunLog } from '../../../log/log.ts';
import { ConditionVariable } from '../../../platform/concurrency/condition-variable.ts';
import { HttpError } from '../http-error.ts';
import type { ServedRuns } from '../served-runs.ts';
import type { SavedSignOuts, SignOuts } from './sign-outs.ts';

const SAVED_AS = 'sign-outs';
const MOST_LOAD_WAIT_MS = 10_000;
const MOST_SAVE_WAIT_MS = 3_000;

/** Keeps sign-outs in one universe's log, where other gateways and the next start find them. */
export class SignOutStore {
  private log?: RunLog;
  private following = new AbortController();
  private isLoaded = false;
  private readonly changed = new ConditionVariable();

  constructor(
    private readonly signOuts: SignOuts,
    private readonly logger: Logger,
  ) {}

  start(served: ServedRuns): void {
    served.loaded.subscribe(({ universe, log }) => {
      if (universe.id !== served.firstId()) return;
      this.stop();
      const { signal } = (this.following = new AbortController());
      this.follow(log, signal).catch((error: unknown) => {
        if (!signal.aborted) this.logger.error({ err: error }, 'Sign-outs could not be read');
      });
    });
  }

  stop(): void {
    this.following.abort();
    this.log = undefined;
  }

  /** Until then, a cookie that was signed out before the start would pass. */
  async untilLoaded(): Promise<void> {
    const isLoaded = (): boolean => this.isLoaded;
    if (!isLoaded()) await this.changed.until(isLoaded, AbortSignal.timeout(MOST_LOAD_WAIT_MS));
    if (isLoaded()) return;
    throw new HttpError(503, 'The monitor is still starting. Try again.', { 'retry-after': '1' });
  }

  /** In an outage of the log it returns early, and the write follows when the log is back. */
  async save(): Promise<void> {
    let isOver = false;
    void this.write().then(() => {
      isOver = true;
      this.changed.notify();
    });
    await this.changed.until(() => isOver, AbortSignal.timeout(MOST_SAVE_WAIT_MS));
  }

  private async follow(log: RunLog, signal: AbortSignal): Promise<void> {
    const saved = await log.load(SAVED_AS);
    if (signal.aborted) return;
    this.log = log;
    this.merge((saved ?? {}) as SavedSignOuts);
    this.isLoaded = true;
    this.changed.notify();
    for await (const newer of log.watch(SAVED_AS, signal)) this.merge(newer as SavedSignOuts);
  }

  /** Two gateways may save at once, and the log keeps one value. The loser then saves both. */
  private merge(saved: SavedSignOuts): void {
    this.signOuts.add(saved);
    const stored = new Set(Object.values(saved).flat());
    const known = Object.values(this.signOuts.save()).flat();
    if (known.some((id) => !stored.has(id))) void this.write();
  }

  private async write(): Promise<void> {
    try {
      await this.log?.commit({ save: { [SAVED_AS]: this.signOuts.save() } });
    } catch (error) {
      this.logger.warn({ err: error }, 'A sign-out was not stored, so it holds only here');
    }
  }
}
