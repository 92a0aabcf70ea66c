import Type, { type Static } from 'typebox';
import { openAlertSchema, ruleStatusSchema } from '../alert-book.ts';
import { alertSchema, severity } from '../alerts.ts';
import { count, described, flag, orNull, text } from '../fields.ts';
import { query, response } from './parts.ts';

const MOST_ALERTS = 10_000;

const list = Type.Optional(described(text, 'Only these values, with commas between.'));
const bound = Type.Optional(described(text, 'A trading day or a time; inclusive.'));

export const alertFilters = {
  id: list,
  episode: list,
  rule: list,
  measure: list,
  subject: list,
  severity: described(Type.Optional(severity), 'Only alerts of this severity.'),
  status: described(Type.Optional(alertSchema.properties.status), 'Only alerts with this status.'),
};

export const alertsQuery = query({
  ...alertFilters,
  from: bound,
  to: bound,
  since: Type.Optional(described(count, 'Only alerts after this cursor.')),
  limit: described(
    Type.Optional(Type.Integer({ minimum: 1, maximum: MOST_ALERTS })),
    'The most alerts to give. By default 1,000.',
  ),
  newest: Type.Optional(
    described(flag, 'If true, the limit keeps the newest alerts and not the oldest.'),
  ),
});

export const alertsResponse = response('`more` is true if the limit left some out.', {
  alerts: Type.Array(alertSchema),
  more: flag,
});
export type AlertsResponse = Static<typeof alertsResponse>;

export const openAlertsQuery = query(alertFilters);
export type OpenAlertsQuery = Static<typeof openAlertsQuery>;

export const openAlertsResponse = response('The firing alerts as they stand now, oldest first.', {
  alerts: Type.Array(openAlertSchema),
});
export type OpenAlertsResponse = Static<typeof openAlertsResponse>;

export const socketQuery = query({
  since: Type.Optional(text),
  severity: list,
  rule: list,
  measure: list,
  subject: list,
});

export const rulesResponse = response('The rules in force.', {
  rules: Type.Array(ruleStatusSchema),
  error: orNull(text, "Why the file's present text was refused."),
});
export type RulesResponse = Static<typeof rulesResponse>;
