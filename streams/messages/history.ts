import Type, { type Static } from 'typebox';
import type { MeasureName } from '../measures/catalogue.ts';
import { count, flag, text, time } from './fields.ts';
import { outcome, type Phase } from './readings.ts';
import type { RunKey } from './runs.ts';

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

const point = Type.Object({ time, ...outcome, revision: count, simulated: flag });
export type HistoryPoint = Static<typeof point>;

/** One subject's points, oldest first. */
export const subjectHistorySchema = Type.Object({ subject: text, points: Type.Array(point) });
export type SubjectHistory = Static<typeof subjectHistorySchema>;

export interface HistoryReader {
  /** Sorted by subject. Subjects without points are left out. */
  query(query: HistoryQuery): Promise<SubjectHistory[]>;
}
