import type { IsoDate } from '../../dates.ts';
import type { ShockedReading } from '../../what-if/what-if.ts';
import type { Action, Signature } from '../actions.ts';
import type { OpenAlert, RuleStatus, Silence } from '../alert-book.ts';
import type { Alert } from '../alerts.ts';
import type { SubjectHistory } from '../history.ts';
import type { DatedReading, Moment } from '../readings.ts';
import type { Fate, Refusal, Reject } from '../rejects.ts';
import type { Universe } from '../universe.ts';
import type { Scope } from './scopes.ts';

/** GET /api/v1/alerts */
export interface AlertsResponse {
  alerts: Alert[];
  /** True if the limit left some out. */
  more: boolean;
}

/** GET /api/v1/alerts/open */
export interface OpenAlertsResponse {
  alerts: OpenAlert[];
}

/** GET /api/v1/rules, POST /api/v1/rules/reload */
export interface RulesResponse {
  rules: RuleStatus[];
  /** Why the file's present text was refused, while older rules stay in force. */
  error: string | null;
}

/** POST /api/v1/acknowledgements */
export interface AcknowledgementResponse {
  acknowledgement: Signature & { alert: string };
}

/** GET /api/v1/silences */
export interface SilencesResponse {
  silences: Silence[];
  /** What `until` is measured against: the wall clock, or a replay's own. */
  now: string;
}

/** POST /api/v1/silences, POST /api/v1/silences/:id/end */
export interface SilenceResponse {
  silence: Silence;
}

export interface AuditEntry {
  action: Action['type'] | 'load_rules';
  /** The wall clock's time, and the market's. The rules that a run starts with have neither. */
  at: string | null;
  eventTime: string | null;
  by: string;
  token: string | null;
  reason: string;
  /** The alert's or the silence's id. */
  target: string | null;
  /** What a silence covers and until when, or the rules that were added, changed and removed. */
  details: string;
  run: string;
  seq: number;
}

/** GET /api/v1/audit */
export interface AuditResponse {
  entries: AuditEntry[];
}

export interface FeedResponse {
  /** How many messages have had each outcome, since the run began. */
  counters: Partial<Record<Fate, number>>;
  /** Messages that wait for the sequencer. */
  backlog: number;
  lastTick: { time: string; receivedAt: string } | null;
  openDay: IsoDate | null;
  lastClose: IsoDate | null;
  /** Spikes that wait for a further quote. */
  held: { instrument: string; type: 'price' | 'cds'; level: number; time: string }[];
  halted: string[];
}

export interface RejectsResponse {
  /** Newest first. */
  rejects: Reject[];
}

export interface ReadingsResponse {
  universe: string;
  run: string;
  replay: boolean;
  /** The last event that these readings take in, and its moment. */
  seq: number;
  moment: Moment | null;
  readings: DatedReading[];
}

export interface HistoryResponse {
  universe: string;
  run: string;
  measure: string;
  phase: string;
  series: SubjectHistory[];
}

export interface SessionResponse {
  /** False on a server without tokens, where everyone has every scope. */
  tokensRequired: boolean;
  /** The token's name. */
  name: string | null;
  scopes: readonly Scope[];
}

export interface TicksResponse {
  accepted: number;
  rejected: number;
  errors: (Refusal & { position: number })[];
}

export interface UniverseResponse extends Universe {
  run: string;
  replay: boolean;
}

export interface WhatIfResponse {
  /** That of the live readings. */
  moment: Moment;
  readings: ShockedReading[];
}
