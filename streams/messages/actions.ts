import Type, { type Static } from 'typebox';
import { SEVERITIES } from './alerts.ts';
import { message } from './fields.ts';

const name = Type.String({ minLength: 1, maxLength: 250 });

/** An alert is covered if it has every field that is given. */
export const matchFields = {
  rule: Type.Optional(name),
  subject: Type.Optional(name),
  measure: Type.Optional(name),
  severity: Type.Optional(Type.Enum(SEVERITIES)),
};

export const MATCH_KEYS = Object.keys(matchFields) as (keyof typeof matchFields)[];

const signed = {
  id: Type.String(),
  by: Type.String(),
  /** The name of the access token that it came with. */
  token: Type.Optional(Type.String()),
  reason: Type.String(),
  /** The wall clock's time, in a replay too. */
  at: Type.String(),
};

/** What operators do, by `type`. Each is a command to the sequencer, and then an event. */
export const ACTION_SCHEMAS = {
  acknowledge: message('acknowledge', { ...signed, alert: Type.String() }),
  start_silence: message('start_silence', { ...signed, ...matchFields, until: Type.String() }),
  end_silence: message('end_silence', { ...signed, silence: Type.String() }),
};

export type Action = Static<(typeof ACTION_SCHEMAS)[keyof typeof ACTION_SCHEMAS]>;
export type Signature = Pick<Action, keyof typeof signed>;
export type SilenceRequest = Omit<Static<typeof ACTION_SCHEMAS.start_silence>, 'type'>;

/** Tells a live run the wall clock's time, so that a silence ends though the market is shut. */
export const clockSchema = message('clock', { now: Type.Number() });
export type ClockEvent = Static<typeof clockSchema>;
