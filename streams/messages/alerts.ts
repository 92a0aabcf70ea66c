import type { IsoDate } from '../dates.ts';
import type { MeasureName, Unit } from '../measures/catalogue.ts';
import type { Phase } from './readings.ts';

export const SEVERITIES = ['warning', 'critical'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** What is held against a threshold: the reading, its change, or the reading against its past. */
export type Test = 'level' | 'change' | 'percentile';
export type Direction = 'above' | 'below';

/** Why an alert resolved. Only `cleared` says that the reading came back. */
export const RESOLUTIONS = [
  'cleared',
  'exit',
  'rule_removed',
  'rule_changed',
  'not_measured',
] as const;
export type Resolution = (typeof RESOLUTIONS)[number];

/** A resolution that cuts an episode short. */
export type Ending = Exclude<Resolution, 'cleared'>;

/** A change in a reading, in its unit, and the three causes that add up to it. */
export interface Causes {
  change: number;
  market: number;
  membership: number;
  balanceSheet: number;
}

export interface Contributor extends Causes {
  firm: string;
}

/** How the reading got here from the last close before the rule's condition turned. */
export interface Move extends Causes {
  since: IsoDate;
  from: number;
  to: number;
  /** Up to five firms, those that pushed hardest in the move's direction first. */
  contributors: Contributor[];
}

export interface QuoteBehind {
  instrument: string;
  kind: 'price' | 'spread';
  value: number;
  /** Its level at the close that the move is measured from. */
  before: number | null;
  time: string;
  ageSeconds: number;
}

export interface Explanation {
  /** Null if there is no earlier close reading to compare with. */
  move: Move | null;
  /** For an aggregate, the up to five firms that make up most of its level, the largest first. */
  largestParts: { firm: string; value: number }[];
  quotes: QuoteBehind[];
  /** The age of the oldest quote that the reading stands on; null if it stands on none. */
  dataAgeSeconds: number | null;
}

/** What keeps an alert from receivers. The WebSocket and REST carry it all the same. */
export interface Muting {
  /** The critical rule that is firing above this warning. */
  heldBackBy: string | null;
  /** The id of a silence that covers it. */
  silencedBy: string | null;
}

/** A rule starting or ceasing to be in breach for one subject. */
export interface Alert extends Muting {
  type: 'alert';
  version: number;
  /** The same whenever the same days are folded, so a repeat can be dropped by it. */
  id: string;
  /** Shared by a firing alert and the one that resolves it. */
  episode: string;
  /** Shared by a rule's alerts of one trading day, which belong in one notification. */
  group: string;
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
  /** Null while firing. */
  resolution: Resolution | null;
  severity: Severity;
  /** One plain sentence, with units. */
  summary: string;
  test: Test;
  direction: Direction;
  /** The reading, or for a `change` test its change. Without data, the last that was known. */
  value: number;
  /** The level that fires, and the one that the value must pass on its way back. */
  threshold: number;
  clearLevel: number;
  /** Of those three. */
  unit: Unit;
  time: string;
  /** When the episode fired. */
  firedAt: string;
  date: IsoDate;
  phase: Phase;
  replay: boolean;
  simulated: boolean;
  explanation: Explanation;
  /** That moment on the page, from the server's root. */
  link: string;
}
