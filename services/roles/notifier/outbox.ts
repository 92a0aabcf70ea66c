import type { Logger } from 'pino';
import type { Alert } from '../../../streams/messages/alerts.ts';
import type { RunLog } from '../../log/log.ts';
import { loadBook } from '../../log/saved.ts';
import { ConditionVariable, pause } from '../../platform/concurrency/condition-variable.ts';
import {
  type DeliveryState,
  enter,
  MOST_ALERTS_IN_A_NOTIFICATION,
  release,
} from './delivery-state.ts';
import type { DeliveryFailure, ReceiverClient } from './receiver-client.ts';

const FIRST_BACK_OFF_MS = 500;
const MOST_BACK_OFF_MS = 60_000;
const MOST_RETRY_AFTER_MS = 3_600_000;
/** These blame the message, not the receiver. Trying for ever would hold up all that follows. */
const REFUSALS = [400, 413, 422];
const MOST_REFUSALS = 5;
/** How often it looks for a hold or a silence that has ended. */
const BOOK_CHECK_MS = 1_000;

/** Brings one receiver a run's alerts, in order and at least once. The log is its queue. */
export class Outbox {
  private readonly woken = new ConditionVariable();
  private state: DeliveryState = { seq: 0, told: new Set(), unsent: [] };
  private newestSeq = 0;
  private resentAt = 0;

  constructor(
    private readonly log: RunLog,
    private readonly client: ReceiverClient,
    private readonly logger: Logger,
    private readonly signal: AbortSignal,
  ) {}

  /** Tells it that the log has alerts up to this one. */
  wake(newestSeq: number): void {
    this.newestSeq = newestSeq;
    this.woken.notify();
  }

  /** `firstSeq` is where a receiver that is new to the run starts. */
  async run(firstSeq: number): Promise<void> {
    const saved = (await this.log.load(this.name)) as DeliveryState | undefined;
    this.state = { ...this.state, seq: firstSeq, ...saved, told: new Set(saved?.told) };
    if (!saved) await this.save();
    while (!this.signal.aborted) {
      const next = this.state.unsent.at(0);
      if (next) await this.deliver(next);
      else if (!(await this.gather())) await this.idle();
      if (this.state.unsent.length === 0) await this.resendIfDue();
    }
  }

  private get name(): string {
    return `outbox:${this.client.receiver.name}`;
  }

  private save(): Promise<void> {
    return this.log.commit({
      save: { [this.name]: { ...this.state, told: [...this.state.told] } },
    });
  }

  /** Whether there was anything to look at. */
  private async gather(): Promise<boolean> {
    const { log, state } = this;
    const { only } = this.client.receiver;
    const next = await log.read('alerts', state.seq, MOST_ALERTS_IN_A_NOTIFICATION);
    if (next.length > 0) enter(state, next, only);
    // The book is loaded after the alerts, so nothing in it has been seen to resolve.
    else release(state, (await loadBook(log)).open, only);
    if (next.length === 0 && state.unsent.length === 0) return false;
    await this.save();
    return true;
  }

  private async idle(): Promise<void> {
    const { groupWaitSeconds, resendSeconds } = this.client.receiver;
    const hasNews = (): boolean => this.newestSeq > this.state.seq;
    const waitMs = Math.min(BOOK_CHECK_MS, resendSeconds * 1000);
    if (!hasNews()) await this.woken.next(this.signal, waitMs);
    // One event trips its firms over several frames.
    if (hasNews()) await pause(groupWaitSeconds * 1000, this.signal);
  }

  private async deliver(alerts: Alert[]): Promise<void> {
    for (let failures = 0, refusals = 0; ; failures++) {
      const failure = await this.client.sendAlerts(alerts);
      if (!failure) {
        if (failures > 0) this.logger.info(`${this.client.receiver.name} takes alerts again`);
        return this.replaceFirst();
      }
      if (this.signal.aborted) return;
      if (failure.status === 413 && alerts.length > 1) {
        const half = Math.ceil(alerts.length / 2);
        return this.replaceFirst(alerts.slice(0, half), alerts.slice(half));
      }
      if (REFUSALS.includes(failure.status ?? 0) && ++refusals === MOST_REFUSALS) {
        const ids = alerts.map(({ id }) => id);
        this.logger.error({ alerts: ids }, `${this.describe(failure)}. These alerts are given up`);
        return this.replaceFirst();
      }
      const waitMs = backOffMs(failures, failure.retryAfterMs);
      this.logger.warn(
        `${this.describe(failure)}. Trying again in ${(waitMs / 1000).toFixed(1)} s`,
      );
      await pause(waitMs, this.signal);
      if (this.signal.aborted) return;
    }
  }

  private replaceFirst(...parts: Alert[][]): Promise<void> {
    this.state.unsent.splice(0, 1, ...parts);
    return this.save();
  }

  private async resendIfDue(): Promise<void> {
    const { format, receiver } = this.client;
    const isDue = Date.now() - this.resentAt >= receiver.resendSeconds * 1000;
    if (!format.forgets || !isDue || this.signal.aborted) return;
    this.resentAt = Date.now();
    const { open } = await loadBook(this.log);
    const firing = open.filter(({ episode }) => this.state.told.has(episode));
    const failure = firing.length > 0 && (await this.client.sendAlerts(firing));
    if (failure && !this.signal.aborted) this.logger.warn(this.describe(failure));
  }

  private describe({ cause }: DeliveryFailure): string {
    return `${this.client.receiver.name} did not take a notification: ${cause}`;
  }
}

/** Doubles with each failure, with jitter, and is never less than the receiver asked for. */
export function backOffMs(failures: number, retryAfterMs = 0): number {
  const doubledMs = Math.min(FIRST_BACK_OFF_MS * 2 ** failures, MOST_BACK_OFF_MS);
  const jitteredMs = doubledMs * (0.5 + Math.random() / 2);
  return Math.max(jitteredMs, Math.min(retryAfterMs, MOST_RETRY_AFTER_MS));
}
