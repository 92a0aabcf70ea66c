import type { MeasureName } from '../measures/catalogue.ts';
import type { Phase } from './readings.ts';
import type { RunKey } from './runs.ts';
import type { Status } from './statuses.ts';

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

export interface HistoryPoint {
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
  points: HistoryPoint[];
}

export interface HistoryReader {
  /** Sorted by subject. Subjects without points are left out. */
  query(query: HistoryQuery): Promise<SubjectHistory[]>;
}
