import type { MeasureName } from '../catalogue/index.ts';
import type { IsoDate } from '../dates.ts';
import type { Phase } from './readings.ts';

export type Severity = 'warning' | 'critical';

/** A rule starting or ceasing to be in breach for one subject. */
export interface Alert {
  type: 'alert';
  version: number;
  /** The same whenever the same log is folded, so a repeat can be dropped by it. */
  id: string;
  /** Opaque to clients: pass it back as `since` to get what came after. */
  cursor: string;
  /** Counts the universe's alerts from 1. */
  seq: number;
  universe: string;
  run: string;
  rule: string;
  measure: MeasureName;
  subject: string;
  status: 'firing' | 'resolved';
  severity: Severity;
  value: number;
  threshold: number;
  time: string;
  date: IsoDate;
  phase: Phase;
  replay: boolean;
  simulated: boolean;
}
