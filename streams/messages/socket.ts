import Type, { type Static } from 'typebox';
import { explain, sentenceOf } from '../schema/explain.ts';
import { block } from '../schema/mappings.ts';
import { alertFilterSchema, measureField } from './alert-filter.ts';
import type { Alert } from './alerts.ts';
import { message } from './fields.ts';
import type { DatedReading, ReadingBatch } from './readings.ts';

const subscription = message('subscribe', {
  readings: Type.Optional(
    block({ measures: Type.Array(measureField), subjects: Type.Array(Type.String()) }),
  ),
  alerts: Type.Optional(alertFilterSchema),
});

export type Subscription = Static<typeof subscription>;

/** All the current readings that a filter lets through, each with its own moment. */
export interface Snapshot extends ReadingBatch {
  snapshot: true;
  readings: DatedReading[];
}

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

export type Notice =
  | { type: 'heartbeat'; time: string; cursor: string }
  | { type: 'run'; universe: string; run: string; replay: boolean }
  | { type: 'alert_book'; universe: string }
  | { type: 'error'; code: CloseReason | 'bad_message'; message: string };

export type ServerMessage = Alert | ReadingBatch | Snapshot | Notice;

/** A client's message, or a sentence that says what is wrong with it. */
export function readSubscription(text: string): Subscription | string {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return 'The message is not valid JSON.';
  }
  const problem = explain(subscription, value);
  return problem ? sentenceOf(problem, 'The message') : (value as Subscription);
}
