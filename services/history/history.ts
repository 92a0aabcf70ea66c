import type { MeasureName } from '../../streams/catalogue/index.ts';
import type { Status } from '../../streams/catalogue/statuses.ts';
import type { Alert } from '../../streams/messages/alerts.ts';
import type { Phase, ReadingBatch } from '../../streams/messages/readings.ts';
import type { Universe } from '../../streams/universe.ts';
import { Failure } from '../errors.ts';
import type { RunKey } from '../log/log.ts';

export interface HistoryQuery extends RunKey {
  measure: MeasureName;
  /** All subjects, if absent. */
  subjects?: readonly string[];
  phase: Phase;
  /** Inclusive, in ms since 1970. */
  from: number;
  to: number;
  /** At most this many points for each subject: the newest. */
  limit: number;
  /** The readings as they stood at this revision; the newest, if absent. */
  revision?: number;
}

export interface Point {
  time: string;
  value: number | null;
  status: Status;
  standardError?: number;
  revision: number;
  simulated: boolean;
}

/** One subject's points, oldest first. */
export interface SubjectHistory {
  subject: string;
  points: Point[];
}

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
export interface History {
  readonly server?: HistoryServer;
  /** Safe to repeat: a reading replaces the one of the same subject, time and revision. */
  write(batches: readonly ReadingBatch[]): Promise<void>;
  /** Sorted by subject. Subjects without points are left out. */
  query(query: HistoryQuery): Promise<SubjectHistory[]>;
  close(): Promise<void>;
}
