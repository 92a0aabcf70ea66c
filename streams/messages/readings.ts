import type { MeasureName } from '../catalogue/index.ts';
import type { Status } from '../catalogue/statuses.ts';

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
