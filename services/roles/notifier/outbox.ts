import type { Logger } from 'pino';
import type { Alert } from '../../../streams/messages/alerts.ts';
import type { RunLog } from '../../log/log.ts';
import { loadBook } from '../../log/saved.ts';
import { backOffMs } from '../../platform/concurrency/back-off.ts';
import { ConditionVariable, pause } from '../../platform/concurrency/condition-variable.ts';
import {
  type DeliveryState,
  enter,
  markHeard,
  markRefused,
  MOST_ALERTS_IN_A_NOTIFICATION,
  release,
  restored,
  type SavedDelivery,
  savedFormOf,
  unattended,
} from './delivery-state.ts';
import type { ReceiverClient } from './receiver-client.ts';
import type { ReceiverHealth } from './receiver-health.ts';
import type { Answer } from './transports/transport.ts';

/** A refusal blames the message. Trying for ever would hold up all that follows. */
const MOST_REFUSALS = 5;
/** How often it looks for a hold or a silence that has ended. */
const BOOK_CHECK_MS = 1_000;

/** Brings one receiver a run's alerts, in order and at least once. The log is its queue. */
export class Outbox {
  private readonly woken = new ConditionVariable();
  private state: DeliveryState = restored({ seq: 0 });
  private newestSeq = 0;
  private nextRepeatAt = 0;

  constructor(
    private readonly log: RunLog,
    private readonly client: ReceiverClient,
    private readonly health: ReceiverHealth,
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
    const saved = (await this.log.load(this.name)) as SavedDelivery | undefined;
    this.state = restored(saved ?? { seq: firstSeq });
    if (!saved) await this.save();
    while (!this.signal.aborted) {
      const next = this.state.unsent.at(0);
      if (next) await this.deliver(next);
      else if (!(await this.gather())) await this.idle();
      this.health.mark('refusal', this.state.refusedAt.size > 0);
      if (this.state.unsent.length === 0) await this.repeatIfDue();
    }
  }

  private get name(): string {
    return `outbox:${this.client.receiver.name}`;
  }

  private save(): Promise<void> {
    return this.log.commit({ save: { [this.name]: savedFormOf(this.state) } });
  }

  /** Whether there was anything to look at. */
  private async gather(): Promise<boolean> {
    const { log, state } = this;
    const { only, resendSeconds } = this.client.receiver;
    const next = await log.read('alerts', state.seq, MOST_ALERTS_IN_A_NOTIFICATION);
    if (next.length > 0) enter(state, next, only);
    // The book is loaded after the alerts, so nothing in it has been seen to resolve.
    else release(state, (await loadBook(log)).open, only, Date.now() - resendSeconds * 1000);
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
    const { client, state, signal } = this;
    const isRefusedBefore = alerts.every(({ episode }) => state.refusedAt.has(episode));
    for (let failures = 0, refusals = 0; !signal.aborted; failures++) {
      const answer = await client.sendAlerts(alerts);
      if (signal.aborted && !answer.isTaken) return;
      this.health.record(isRefusedBefore && !answer.isTaken ? 'refusal' : 'alerts', answer);
      if (answer.isTaken) {
        if (failures > 0) this.logger.info(`${client.receiver.name} takes alerts again`);
        if (answer.isPartial)
          this.logger.warn(`${client.receiver.name} left someone out: ${answer.text}`);
        markHeard(state, alerts, Date.now());
        return this.replaceFirst();
      }
      const halves = halvesAfter(answer, alerts);
      if (halves) return this.replaceFirst(...halves);
      if (answer.refused && ++refusals === MOST_REFUSALS) {
        return this.setAside(answer);
      }
      const waitMs = backOffMs(failures, answer.retryAfterMs, client.receiver.resendSeconds * 1000);
      this.logger.warn(`${this.describe(answer)}. Trying again in ${(waitMs / 1000).toFixed(1)} s`);
      await pause(waitMs, signal);
    }
  }

  private replaceFirst(...parts: Alert[][]): Promise<void> {
    this.state.unsent.splice(0, 1, ...parts);
    return this.save();
  }

  private setAside(answer: Answer): Promise<void> {
    const givenUp = markRefused(this.state, Date.now()).map(({ id }) => id);
    this.health.countGivenUp(givenUp.length);
    const message = `${this.describe(answer)}. Only what still fires is offered again`;
    this.logger.error({ alerts: givenUp }, message);
    return this.save();
  }

  /** Tells it again what it knows: all of it if it forgets, or else what calls for a reminder. */
  private async repeatIfDue(): Promise<void> {
    const { format, receiver } = this.client;
    const { resendSeconds, repeatSeconds = Infinity } = receiver;
    const now = Date.now();
    const repeats = format.forgets ?? repeatSeconds < Infinity;
    if (!repeats || now < this.nextRepeatAt || this.signal.aborted) return;
    const { open } = await loadBook(this.log);
    const due = format.forgets
      ? open.filter(({ episode }) => this.state.told.has(episode))
      : unattended(this.state, open, now - repeatSeconds * 1000);
    const isTaken = due.length === 0 || (await this.repeat(due));
    if (format.forgets || !isTaken) this.nextRepeatAt = now + resendSeconds * 1000;
  }

  /** It is never queued: by the next attempt, somebody may have seen to it. */
  private async repeat(alerts: readonly Alert[]): Promise<boolean> {
    const answer = await this.client.sendReminder(alerts);
    if (this.signal.aborted) return false;
    this.health.record('alerts', answer);
    const halves = halvesAfter(answer, alerts);
    if (halves) return (await this.repeat(halves[0])) && this.repeat(halves[1]);
    if (answer.isTaken) {
      markHeard(this.state, alerts, Date.now());
      await this.save();
    } else this.logger.warn(this.describe(answer));
    return answer.isTaken;
  }

  private describe({ text }: Answer): string {
    return `${this.client.receiver.name} did not take a notification: ${text}`;
  }
}

/** What to send in the place of a notification that was too large, if it can be split. */
function halvesAfter({ refused }: Answer, alerts: readonly Alert[]): Alert[][] | undefined {
  const half = Math.ceil(alerts.length / 2);
  return refused === 'size' && alerts.length > 1
    ? [alerts.slice(0, half), alerts.slice(half)]
    : undefined;
}
