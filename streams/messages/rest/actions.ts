import Type, { type Static } from 'typebox';
import { matchFields, signatureSchema } from '../actions.ts';
import { silenceSchema } from '../alert-book.ts';
import { closed, count, described, orNull, text, time } from '../fields.ts';
import { query, response } from './parts.ts';

const words = (maxLength: number): Type.TString => Type.String({ pattern: '\\S', maxLength });

const signed = {
  by: Type.Optional(described(words(100), "Who is doing this. By default, the token's name.")),
  reason: described(words(1_000), 'Why, for the audit trail.'),
};

export const signatureBody = closed(signed);
export type SignatureBody = Static<typeof signatureBody>;

export const acknowledgementBody = closed({
  alert: described(words(1_000), 'The id of the firing alert.'),
  ...signed,
});

export const acknowledgementResponse = response('The acknowledgement, once it is in the log.', {
  acknowledgement: Type.Object({ ...signatureSchema.properties, alert: text }),
});
export type AcknowledgementResponse = Static<typeof acknowledgementResponse>;

export const silenceParams = Type.Object({ id: described(text, 'The id of the silence.') });

export const silenceBody = closed({
  rule: described(matchFields.rule, 'Only alerts of this rule.'),
  subject: described(matchFields.subject, 'Only alerts about this subject.'),
  measure: described(matchFields.measure, 'Only alerts on this measure.'),
  severity: described(matchFields.severity, 'Only alerts of this severity.'),
  until: Type.Optional(
    described(text, "When it ends, in ISO 8601. In a replay, on the replay's clock."),
  ),
  duration: Type.Optional(
    described(text, 'How long it lasts, in place of `until`: `30m`, `2h` or `7d`.'),
  ),
  ...signed,
});

export const silenceResponse = response('The silence, once the change is in force.', {
  silence: silenceSchema,
});
export type SilenceResponse = Static<typeof silenceResponse>;

export const silencesResponse = response('`now` is the clock that they run out by.', {
  silences: Type.Array(silenceSchema),
  now: time,
});
export type SilencesResponse = Static<typeof silencesResponse>;

export const auditQuery = query({
  format: described(Type.Optional(Type.Enum(['json', 'csv'])), 'By default JSON.'),
});

const auditEntry = Type.Object({
  action: Type.Enum([
    'acknowledge',
    'start_silence',
    'end_silence',
    'load_rules',
    'add_firm',
    'remove_firm',
  ]),
  at: orNull(time, 'By the wall clock. Null for the rules and firms that a run starts with.'),
  eventTime: orNull(time, "By the market's."),
  by: text,
  token: orNull(text, "The token's name."),
  reason: text,
  target: orNull(text, 'The id of the alert, the silence or the firm.'),
  details: described(
    text,
    'What a silence covers and until when, which rules changed, or how a firm came or went.',
  ),
  run: text,
  seq: count,
});
export type AuditEntry = Static<typeof auditEntry>;

const auditTrail = Type.Object({ entries: Type.Array(auditEntry) });
export type AuditResponse = Static<typeof auditTrail>;

export const auditResponse = {
  description: 'The trail, in the format asked for.',
  content: { 'application/json': { schema: auditTrail }, 'text/csv': { schema: text } },
};
