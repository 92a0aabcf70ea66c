import type { Alert } from '../../../streams/messages/alerts.ts';
import type { HistoryReader } from '../../../streams/messages/history.ts';
import type { ReadingBatch } from '../../../streams/messages/readings.ts';
import type { RunKey } from '../../../streams/messages/runs.ts';
import type { Universe } from '../../../streams/messages/universe.ts';
import { Failure } from '../../platform/errors.ts';

/** The history cannot be used for now. Whatever was asked of it may be asked again. */
export class HistoryUnavailable extends Failure {}

/** Figures on how a process is doing with a run, at a time of the wall clock. */
export interface HealthSample extends RunKey {
  time: number;
  figures: Record<string, number>;
}

/** What a history in a server of its own does besides, for readiness and for Grafana. */
export interface HistoryServer {
  /** Throws `HistoryUnavailable`, with the cause, unless readings can be stored. */
  check(): Promise<void>;
  /** Breaks off what is under way, so that no request to a hung server holds a shutdown up. */
  hangUp(): void;
  /** Safe to repeat. */
  writeAlerts(alerts: readonly Alert[]): Promise<void>;
  /** Its name and its money unit, for titles. */
  writeUniverse(key: RunKey, universe: Universe): Promise<void>;
  writeHealth(samples: readonly HealthSample[]): Promise<void>;
}

/** Where readings are kept for looking back: embedded, or InfluxDB. */
export interface History extends HistoryReader {
  readonly server?: HistoryServer;
  /** Safe to repeat: a reading replaces the one of the same subject, time and revision. */
  write(batches: readonly ReadingBatch[]): Promise<void>;

  close(): Promise<void>;
}
