import Type from 'typebox';
import { matchFields } from '../actions.ts';
import { alertSchema } from '../json-schemas/outputs.ts';
import { count, flag, number, orNull, text, time, unit } from '../json-schemas/parts.ts';
import { ABSENCES } from '../statuses.ts';
import { answer, listOf, texts } from './parts.ts';

const alert = alertSchema.properties;
const { severity, test, direction } = alert;
const gap = Type.Enum([...Object.keys(ABSENCES), 'partial']);
const signature = { id: text, by: text, token: Type.Optional(text), reason: text, at: time };

const silence = Type.Object({
  ...signature,
  ...matchFields,
  until: time,
  state: Type.Enum(['active', 'expired', 'ended']),
  ended: orNull(Type.Object(signature), 'Who ended it early.'),
});

export const alertsAnswer = answer('`more` is true if the limit left some out.', {
  alerts: listOf(alert),
  more: flag,
});

export const openAlertsAnswer = answer('The firing alerts as they stand now, oldest first.', {
  alerts: listOf({
    ...alert,
    acknowledgement: orNull(Type.Object(signature)),
    missing: orNull(gap, 'Why its rule cannot be judged just now.'),
    clearing: flag,
  }),
});

export const rulesAnswer = answer('The rules in force.', {
  rules: listOf({
    name: text,
    severity,
    description: text,
    measures: texts,
    subjects: texts,
    inert: orNull(text, 'Why it can never fire in this universe.'),
    thresholds: listOf({
      measure: text,
      test,
      direction,
      subject: orNull(text, "Null if it holds for each of the rule's subjects."),
      value: number,
      clearLevel: number,
      unit,
    }),
    firing: texts,
    pending: texts,
    missing: listOf({ subject: text, reason: gap }),
  }),
  error: orNull(text, "Why the file's present text was refused."),
});

export const acknowledgementAnswer = answer('The acknowledgement, once it is in the log.', {
  acknowledgement: Type.Object({ ...signature, alert: text }),
});

export const silencesAnswer = answer('`now` is the clock that they run out by.', {
  silences: Type.Array(silence),
  now: time,
});

export const silenceAnswer = answer('The silence, once the change is in force.', { silence });

const auditTrail = Type.Object({
  entries: listOf({
    action: Type.Enum(['acknowledge', 'start_silence', 'end_silence', 'load_rules']),
    at: orNull(time, 'By the wall clock.'),
    eventTime: orNull(time, "By the market's."),
    by: text,
    token: orNull(text, "The token's name."),
    reason: text,
    target: orNull(text, "The alert's or the silence's id."),
    details: text,
    run: text,
    seq: count,
  }),
});

export const auditAnswer = {
  description: 'The trail, in the format asked for.',
  content: { 'application/json': { schema: auditTrail }, 'text/csv': { schema: text } },
};
