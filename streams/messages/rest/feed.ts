import Type from 'typebox';
import { dateField as date } from '../fields.ts';
import { rejectSchema } from '../json-schemas/outputs.ts';
import { count, number, orNull, text, time } from '../json-schemas/parts.ts';
import { answer, listOf, texts } from './parts.ts';

const { reason, message } = rejectSchema.properties;

export const ticksAnswer = answer('Stored. Positions count from 1.', {
  accepted: count,
  rejected: count,
  errors: listOf({ position: count, reason, message }),
});

export const feedAnswer = answer('How the feed stands.', {
  counters: Type.Record(text, count, { description: 'How many messages had each outcome.' }),
  backlog: count,
  lastTick: orNull(Type.Object({ time, receivedAt: time })),
  openDay: orNull(date),
  lastClose: orNull(date),
  held: listOf({ instrument: text, type: Type.Enum(['price', 'cds']), level: number, time }),
  halted: texts,
});

export const rejectsAnswer = answer('Each with the start of its message, as text.', {
  rejects: Type.Array(rejectSchema),
});
