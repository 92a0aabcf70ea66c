import Type, { type Static, type TNull, type TSchema, type TUnion } from 'typebox';
import { UNITS } from '../../measures/measure.ts';
import { dateField } from '../fields.ts';
import { ABSENCES, CAVEATS, type Status } from '../statuses.ts';

// What the monitor's messages and REST's answers have in common.

export const [text, count, flag] = [Type.String(), Type.Integer({ minimum: 0 }), Type.Boolean()];
export const number = Type.Number();
export const time = Type.String({ format: 'date-time' });
export const phase = Type.Enum(['intraday', 'close']);
export const unit = Type.Enum([...UNITS], {
  description: 'How to show the values, which are plain fractions and amounts.',
});

export const outcome = {
  value: orNull(Type.Number(), 'If null, see the status.'),
  status: Type.Enum(['ok', ...Object.keys(CAVEATS), ...Object.keys(ABSENCES)] as Status[]),
  standardError: Type.Optional(Type.Number()),
};

export const moment = { time, date: dateField, phase, revision: count, simulated: flag };

export const coverage = Type.Object({
  firms: count,
  of: count,
  liabilityShare: Type.Optional(Type.Number()),
});

export function orNull<Schema extends TSchema>(
  schema: Schema,
  description?: string,
): TUnion<[Schema, TNull]> {
  return Type.Union([schema, Type.Null()], description === undefined ? {} : { description });
}

/** Compiles only if the schema has each of the message's keys, and allows each such message. */
export function describing<Message>() {
  return <Schema extends TSchema>(
    schema: Schema &
      ([Message, keyof Message] extends [Static<Schema>, keyof Static<Schema>] ? unknown : never),
  ): Schema => schema;
}
