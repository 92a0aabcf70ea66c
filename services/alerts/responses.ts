import type { Action, Signature } from '../../streams/messages/actions.ts';
import type { OpenAlert, RuleStatus, Silence } from '../../streams/messages/alert-book.ts';
import type { Alert } from '../../streams/messages/alerts.ts';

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
