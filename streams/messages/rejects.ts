export const REJECT_REASONS = {
  malformed: 'The message does not have the documented shape.',
  unknown_instrument: 'The universe has no such instrument.',
  future: "The time is ahead of the monitor's clock.",
  outside_hours: 'The market is closed at that time.',
  late: 'Its trading day has closed.',
  no_such_close: 'The day to be corrected is not a recent close.',
} as const;

export type RejectReason = keyof typeof REJECT_REASONS;

export interface Refusal {
  reason: RejectReason;
  /** The cause and the mend, in a sentence or two. */
  message: string;
}

/** A message that the sequencer turned down. `seq` counts a run's rejects from 1. */
export interface Reject extends Refusal {
  seq: number;
  receivedAt: string;
  /** The start of the message, as text. */
  input: string;
}

export function isRefusal(value: object): value is Refusal {
  return 'reason' in value;
}
