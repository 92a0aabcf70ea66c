import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type { Alert } from '../../../streams/messages/alerts.ts';
import type { HistoryReader } from '../../../streams/messages/history.ts';
import type { Moment, Reading, ReadingBatch } from '../../../streams/messages/readings.ts';
import type { RunKey } from '../../../streams/messages/runs.ts';
import type { Universe } from '../../../streams/messages/universe.ts';
import { Failure } from '../../platform/errors.ts';

/** The history cannot be used for now. Whatever was asked of it may be asked again. */
export class HistoryUnavailable extends Failure {}

/** The history's server is of a kind that can never be used, so the process stops. */
export class HistoryUnsupported extends Failure {}

export const DEFAULT_INTRADAY_DAYS = 90;

/** Figures on how a process is doing with a run, at a time of the wall clock. */
export interface HealthSample extends RunKey {
  time: number;
  figures: Record<string, number>;
}

/** One measure at one time and revision, for all of its subjects. */
export interface HistoryRow extends Omit<Moment, 'date'> {
  measure: MeasureName;
  readings: Pick<Reading, 'subject' | 'value' | 'status' | 'standardError'>[];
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
  /** Deletes all that it holds of a run. */
  remove(key: RunKey): Promise<void>;
}

/** Where readings are kept for looking back: embedded, or InfluxDB. */
export interface History extends HistoryReader {
  readonly server?: HistoryServer;
  /** Safe to repeat: a reading replaces the one of the same subject, time and revision. */
  write(batches: readonly ReadingBatch[]): Promise<void>;
  /** The runs of which it holds anything. */
  runs(): Promise<RunKey[]>;
  /** Every revision of a run's readings: at least all that were stored when it was called. */
  scan(key: RunKey): AsyncIterable<HistoryRow>;
  close(): Promise<void>;
}
