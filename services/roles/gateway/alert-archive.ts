import { type Observable, Subject } from 'rxjs';
import type { Alert } from '../../../streams/messages/alerts.ts';
import type { RunLog } from '../../log/log.ts';

/** Older alerts are read from the log when they are asked for. */
export const MOST_ALERTS_IN_MEMORY = 1_000;

/** A universe's alerts in order, across the runs that jumps back have left behind. */
export class AlertArchive {
  /** The newest alert's. */
  seq = 0;
  /** The newest alerts, oldest first. */
  readonly recent: Alert[] = [];
  private readonly growth = new Subject<void>();
  readonly grown: Observable<void> = this.growth;

  constructor(
    /** Oldest first. The last is the current run's. */
    private readonly logs: readonly RunLog[],
  ) {}

  async load(): Promise<void> {
    const from = Math.max(0, (await this.storedSeq()) - MOST_ALERTS_IN_MEMORY);
    this.take(await this.read(from, MOST_ALERTS_IN_MEMORY));
  }

  async follow(signal: AbortSignal): Promise<void> {
    const current = this.logs[this.logs.length - 1];
    for await (const alerts of current.follow('alerts', this.seq, signal)) this.take(alerts);
  }

  /** Up to `limit` of the alerts that follow `seq`. */
  async after(seq: number, limit: number): Promise<Alert[]> {
    const start = seq + 1 - (this.recent.at(0)?.seq ?? 1);
    return start >= 0 ? this.recent.slice(start, start + limit) : this.read(seq, limit);
  }

  /** The newest alert's in the log, which may be a moment ahead of `seq`. */
  async storedSeq(): Promise<number> {
    const newest = await Promise.all(this.logs.map((log) => log.newest('alerts')));
    return Math.max(0, ...newest.map((alert) => alert?.seq ?? 0));
  }

  private async read(afterSeq: number, limit: number): Promise<Alert[]> {
    const alerts: Alert[] = [];
    for (const log of this.logs) {
      if (alerts.length === limit) break;
      alerts.push(...(await log.read('alerts', afterSeq, limit - alerts.length)));
    }
    return alerts;
  }

  private take(alerts: readonly Alert[]): void {
    this.recent.push(...alerts);
    this.recent.splice(0, this.recent.length - MOST_ALERTS_IN_MEMORY);
    this.seq = alerts.at(-1)?.seq ?? this.seq;
    this.growth.next();
  }
}
