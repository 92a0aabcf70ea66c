import Type, { type Static } from 'typebox';
import {
  count,
  dateField,
  described,
  listOf,
  number,
  orNull,
  text,
  texts,
  time,
} from '../fields.ts';
import { FEED_SCHEMAS } from '../inputs.ts';
import { type Fate, refusalSchema, rejectSchema } from '../rejects.ts';
import { errorResponse, query, response } from './parts.ts';

const feedMessage = Type.Union(Object.values(FEED_SCHEMAS));
export const ticksBody = Type.Union([feedMessage, Type.Array(feedMessage)]);

export const ticksResponse = response('Stored. Positions count from 1.', {
  accepted: count,
  rejected: count,
  errors: listOf({ position: count, ...refusalSchema.properties }),
});
export type TicksResponse = Static<typeof ticksResponse>;

export const refusedTicksResponse = Type.Union([ticksResponse, errorResponse], {
  description: 'Every message was rejected, or the body is unreadable.',
});

export const feedResponse = response('How the feed stands.', {
  counters: Type.Unsafe<Partial<Record<Fate, number>>>(
    Type.Record(text, count, { description: 'How many messages had each outcome.' }),
  ),
  backlog: described(count, 'Messages that wait for the sequencer.'),
  lastTick: orNull(Type.Object({ time, receivedAt: time })),
  openDay: orNull(dateField),
  lastClose: orNull(dateField),
  held: listOf(
    { instrument: text, type: Type.Enum(['price', 'cds']), level: number, time },
    'Spikes that wait for a further quote.',
  ),
  halted: texts,
  warmUp: Type.Optional(
    Type.Object(
      { date: dateField, share: described(number, 'Of the work that is queued, from 0 to 1.') },
      {
        description: 'How far the models are through the days before the run, until they are done.',
      },
    ),
  ),
});
export type FeedResponse = Static<typeof feedResponse>;

export const rejectsQuery = query({
  reason: described(
    Type.Optional(refusalSchema.properties.reason),
    'Only messages rejected for this reason.',
  ),
  instrument: described(Type.Optional(text), 'Only messages about this instrument.'),
  before: Type.Optional(
    Type.Integer({ minimum: 1, description: 'Only messages before the one with this `seq`.' }),
  ),
  limit: described(
    Type.Optional(Type.Integer({ minimum: 1, maximum: 1_000 })),
    'The most messages to give. By default 100.',
  ),
});

export const rejectsResponse = response('Each with the start of its message, as text.', {
  rejects: Type.Array(rejectSchema),
});
export type RejectsResponse = Static<typeof rejectsResponse>;
