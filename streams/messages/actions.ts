import Type, { type Static } from 'typebox';
import { severity } from './alerts.ts';
import { described, message, text, time } from './fields.ts';

const name = Type.String({ minLength: 1, maxLength: 250 });

/** An alert is covered if it has every field that is given. */
export const matchFields = {
  rule: Type.Optional(name),
  subject: Type.Optional(name),
  measure: Type.Optional(name),
  severity: Type.Optional(severity),
};

export const MATCH_KEYS = Object.keys(matchFields) as (keyof typeof matchFields)[];

const signed = {
  id: text,
  by: text,
  token: Type.Optional(described(text, 'The name of the access token that it came with.')),
  reason: text,
  at: described(text, "The wall clock's time, in a replay too."),
};

export const signatureSchema = Type.Object({ ...signed, at: time });
export type Signature = Static<typeof signatureSchema>;

/** What operators do, by `type`. Each is a command to the sequencer, and then an event. */
export const ACTION_SCHEMAS = {
  acknowledge: message('acknowledge', { ...signed, alert: text }),
  start_silence: message('start_silence', { ...signed, ...matchFields, until: text }),
  end_silence: message('end_silence', { ...signed, silence: text }),
};

export type Action = Static<(typeof ACTION_SCHEMAS)[keyof typeof ACTION_SCHEMAS]>;
export type SilenceRequest = Omit<Static<typeof ACTION_SCHEMAS.start_silence>, 'type'>;

/** Tells a live run the wall clock's time, so that a silence ends though the market is shut. */
export const clockSchema = message('clock', { now: Type.Number() });
