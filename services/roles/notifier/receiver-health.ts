import type { ReceiverStatus } from '../../../streams/messages/rest/receivers.ts';
import type { Receiver } from './receivers.ts';
import type { Answer } from './transports/transport.ts';

/**
 * Each is over only when its own kind succeeds: a heartbeat that is taken says nothing of alerts,
 * nor does one alert of another that was refused and still fires.
 */
type Trouble = ReceiverStatus['troubles'][number];

/** Keeps count of how one receiver takes what it is sent. */
export class ReceiverHealth {
  private readonly startedAt = Date.now();
  private readonly troubles: Set<Trouble>;
  private readonly status: Omit<ReceiverStatus, 'troubles'>;

  constructor(
    private readonly receiver: Receiver,
    saved?: ReceiverStatus,
  ) {
    const { name, type, heartbeatSeconds, report, alerts } = receiver;
    const counts = { taken: 0, failed: 0, givenUp: 0 };
    const times = { failingSince: null, lastTakenAt: null, lastFailure: null };
    this.status = { state: 'untried', ...counts, ...times, ...saved, name, type };
    this.troubles = new Set(saved?.troubles);
    // What is no longer sent could never succeed.
    if (heartbeatSeconds === undefined) this.mark('heartbeats', false);
    if (report === undefined) this.mark('reports', false);
    if (type === 'heartbeat' || alerts === false)
      for (const kind of ['alerts', 'refusal'] as const) this.mark(kind, false);
  }

  record(kind: Trouble, { isTaken, isPartial, text }: Answer): void {
    const time = new Date().toISOString();
    this.status[isTaken ? 'taken' : 'failed'] += 1;
    if (isTaken) this.status.lastTakenAt = time;
    if (!isTaken || isPartial) this.status.lastFailure = { time, cause: text };
    this.mark(kind, !isTaken);
  }

  mark(trouble: Trouble, isPresent: boolean): void {
    if (isPresent) this.troubles.add(trouble);
    else this.troubles.delete(trouble);
    if (this.troubles.size > 0) this.status.failingSince ??= new Date().toISOString();
    else this.status.failingSince = null;
  }

  countGivenUp(alerts: number): void {
    this.status.givenUp += alerts;
  }

  current(): ReceiverStatus {
    this.status.state = this.state();
    return { ...this.status, troubles: [...this.troubles] };
  }

  private state(): ReceiverStatus['state'] {
    const { state, failingSince, taken, failed } = this.status;
    if (failingSince === null) return taken + failed === 0 ? 'untried' : 'ok';
    // The monitor's own downtime is not held against it.
    const failingMs = Date.now() - Math.max(Date.parse(failingSince), this.startedAt);
    const isLong = failingMs >= this.receiver.alertAfterSeconds * 1000;
    return isLong || state === 'failing' ? 'failing' : 'retrying';
  }
}
