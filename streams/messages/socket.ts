import Type, { type Static } from 'typebox';
import { explain, sentenceOf } from '../schema/explain.ts';
import { block } from '../schema/mappings.ts';
import { alertFilterSchema, measureField } from './alert-filter.ts';
import type { Alert } from './alerts.ts';
import { flag, message, text, texts, time } from './fields.ts';
import { batchSchema, datedReadingSchema, type ReadingBatch } from './readings.ts';

const subscription = message('subscribe', {
  readings: Type.Optional(block({ measures: Type.Array(measureField), subjects: texts })),
  alerts: Type.Optional(alertFilterSchema),
});

export type Subscription = Static<typeof subscription>;

/** All the current readings that a filter lets through, each with its own moment. */
export const snapshotSchema = Type.Object({
  ...batchSchema.properties,
  snapshot: Type.Literal(true),
  readings: Type.Array(datedReadingSchema),
});
export type Snapshot = Static<typeof snapshotSchema>;

/** Why the monitor closes a socket, and the close code for each. */
export const CLOSE_CODES = {
  shutting_down: 1001,
  internal_error: 1011,
  signed_out: 4401,
  cursor_unknown: 4404,
  too_slow: 4408,
  cursor_too_old: 4410,
  too_many_messages: 4429,
} as const;

export type CloseReason = keyof typeof CLOSE_CODES;

const errorCodes = [...Object.keys(CLOSE_CODES), 'bad_message'] as (CloseReason | 'bad_message')[];

export const noticeSchema = Type.Union([
  message('heartbeat', { time, cursor: text }),
  message('run', { universe: text, run: text, replay: flag }),
  message('alert_book', { universe: text }),
  message('error', { code: Type.Enum(errorCodes), message: text }),
]);
export type Notice = Static<typeof noticeSchema>;

export type ServerMessage = Alert | ReadingBatch | Snapshot | Notice;

/** A client's message, or a sentence that says what is wrong with it. */
export function readSubscription(json: string): Subscription | string {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch {
    return 'The message is not valid JSON.';
  }
  const problem = explain(subscription, value);
  return problem ? sentenceOf(problem, 'The message') : (value as Subscription);
}
