import type { MeasureName, Unit } from '../measures/catalogue.ts';
import type { Signature, SilenceRequest } from './actions.ts';
import type { Alert, Direction, Severity, Test } from './alerts.ts';
import type { Absence } from './statuses.ts';

/** Why a rule cannot be judged. `partial` is an aggregate that has lost a large firm's quotes. */
export type Gap = Absence | 'partial';

/** A firing alert as it stands now: `heldBackBy` and `silencedBy` are current. */
export interface OpenAlert extends Alert {
  acknowledgement: Signature | null;
  missing: Gap | null;
  /** True if it is back past its clear level, and waits out the rule's `clearFor`. */
  clearing: boolean;
}

export interface Silence extends SilenceRequest {
  state: 'active' | 'expired' | 'ended';
  /** Who ended it early. */
  ended: Signature | null;
}

export interface Threshold {
  measure: MeasureName;
  test: Test;
  direction: Direction;
  /** Null if it holds for each of the rule's subjects. */
  subject: string | null;
  /** For a `change` test these are changes, and so do not belong on the reading's chart. */
  value: number;
  clearLevel: number;
  unit: Unit;
}

export interface RuleStatus {
  name: string;
  severity: Severity;
  /** Its condition and timing in words. */
  description: string;
  measures: MeasureName[];
  /** The subjects that it watches in this universe. */
  subjects: string[];
  /** Why it can never fire here, if so. */
  inert: string | null;
  thresholds: Threshold[];
  firing: string[];
  /** In breach, and waiting out the rule's `for`. */
  pending: string[];
  missing: { subject: string; reason: Gap }[];
}

/** How a run's alerts stand. The engine saves it with the alerts that it follows from. */
export interface AlertBook {
  /** The event that it stands at, and the run's clock there. */
  seq: number;
  time: string;
  /** Oldest first. */
  open: OpenAlert[];
  silences: Silence[];
  rules: RuleStatus[];
}
