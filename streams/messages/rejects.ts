import Type, { type Static } from 'typebox';
import { count, described, text, time } from './fields.ts';

export const REJECT_REASONS = {
  malformed: 'The message does not have the documented shape.',
  not_positive: 'A price or a spread is zero or negative.',
  crossed: 'The bid is above the ask.',
  unknown_instrument: 'The universe has no such instrument.',
  future: "The time is ahead of the monitor's clock, or far ahead of the rest of the feed.",
  outside_hours: 'The market is closed at that time.',
  late: 'Its trading day has closed.',
  halted: 'Trading in the share is halted.',
  spike: 'A lone jump, which the next quote did not confirm.',
  universe_full: 'The universe has as many firms as it may.',
  no_such_close: 'The day to be corrected is not a recent close.',
} as const;

export type RejectReason = keyof typeof REJECT_REASONS;

/** What becomes of a message. A held tick that is never confirmed is counted again, as a spike. */
export type Fate = 'accepted' | 'duplicate' | 'out_of_order' | 'held' | RejectReason;

export const refusalSchema = Type.Object({
  reason: Type.Enum(Object.keys(REJECT_REASONS) as RejectReason[]),
  message: described(text, 'The cause and the mend.'),
});
export type Refusal = Static<typeof refusalSchema>;

/** A message that the sequencer turned down. */
export const rejectSchema = Type.Object({
  seq: described(count, "Counts a run's rejects from 1."),
  receivedAt: time,
  ...refusalSchema.properties,
  input: described(text, 'The start of the message, as text.'),
});
export type Reject = Static<typeof rejectSchema>;

/** An operator's action has a `reason` too, but like every message it also has a `type`. */
export function isRefusal(value: object): value is Refusal {
  return 'reason' in value && !('type' in value);
}
