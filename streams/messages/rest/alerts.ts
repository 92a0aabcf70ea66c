import Type, { type Static } from 'typebox';
import { openAlertSchema, ruleStatusSchema } from '../alert-book.ts';
import { alertSchema, severity } from '../alerts.ts';
import { count, described, flag, orNull, text } from '../fields.ts';
import { query, response } from './parts.ts';

const MOST_ALERTS = 10_000;

const list = Type.Optional(described(text, 'One or more, with commas between.'));
const bound = Type.Optional(described(text, 'A trading day or a time; inclusive.'));

export const alertFilters = {
  id: list,
  episode: list,
  rule: list,
  measure: list,
  subject: list,
  severity: Type.Optional(severity),
  status: Type.Optional(alertSchema.properties.status),
};

export const alertsQuery = query({
  ...alertFilters,
  from: bound,
  to: bound,
  since: Type.Optional(described(count, 'A cursor.')),
  limit: Type.Optional(Type.Integer({ minimum: 1, maximum: MOST_ALERTS })),
  newest: Type.Optional(described(flag, 'The limit keeps the last ones.')),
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
