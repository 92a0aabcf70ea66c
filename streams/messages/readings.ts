import type { IsoDate } from '../dates.ts';
import type { MeasureName } from '../measures/catalogue.ts';
import type { Status } from './statuses.ts';

export type Phase = 'intraday' | 'close';

/** What an aggregate stands on. */
export interface Coverage {
  /** The firms that are counted. */
  firms: number;
  /** The firms that should be: all members that have not left. */
  of: number;
  /** The counted firms' share of the members' liabilities, where balance sheets are known. */
  liabilityShare?: number;
}

export interface Reading {
  measure: MeasureName;
  /** `system`, a firm's id, a group (`sector:bank`) or a pair (`AIG/MET`). */
  subject: string;
  /** Null exactly when the status is an absence. */
  value: number | null;
  status: Status;
  standardError?: number;
  coverage?: Coverage;
}

/** Where in a run a reading was taken. */
export interface Moment {
  /** Event time, as ISO 8601. */
  time: string;
  /** The trading day. */
  date: IsoDate;
  phase: Phase;
  /** 0, until a correction has the day computed again. */
  revision: number;
  /** True if the quotes behind it are made up. */
  simulated: boolean;
}

/** The readings that one event changed. A close's batch holds every reading. */
export interface ReadingBatch extends Moment {
  type: 'readings';
  version: number;
  universe: string;
  run: string;
  replay: boolean;
  /** Counts the run's batches. */
  seq: number;
  readings: Reading[];
}

export type DatedReading = Reading & Moment;

export interface ReadingFilter {
  measures?: readonly string[];
  subjects?: readonly string[];
}
