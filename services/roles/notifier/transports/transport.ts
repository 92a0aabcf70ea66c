import type { MessageContext } from '../formats/format.ts';

export interface Answer {
  isTaken: boolean;
  /** What came back, or why nothing did. It is safe to show. */
  text: string;
  /** Set if the answer blames the message, and not the receiver. */
  refused?: 'content' | 'size';
  /** It was taken, but will not reach everyone. */
  isPartial?: boolean;
  retryAfterMs?: number;
}

/** How a message gets to one receiver. */
export interface Transport {
  /** Makes one attempt, and never throws. */
  send: (message: unknown, context: MessageContext, signal: AbortSignal) => Promise<Answer>;
}
