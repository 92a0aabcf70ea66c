import type { Alert } from '../../../../streams/messages/alerts.ts';
import type { WrittenReport } from '../../../../streams/messages/rest/report.ts';
import type { RunKey } from '../../../../streams/messages/runs.ts';
import type { Receiver } from '../receivers.ts';

/** What a message is about, besides its alerts. */
export interface MessageContext extends RunKey {
  /** The idempotency key. */
  id: string;
  replay: boolean;
  /** It has been told of these alerts before. */
  reminder?: boolean;
  /** Somebody is trying the receiver out. */
  test?: boolean;
  receiver: Receiver;
  /** The page's address, ending in a slash. */
  pageUrl: string;
  /** The wall clock, in ms since 1970. */
  now: number;
}

/** How one kind of receiver wants to be told. */
export interface Format {
  /** Where to post, if not to the receiver's address itself. */
  endpoint?: (url: string) => string;
  /** Left out if it takes only heartbeats. */
  alerts?: (alerts: readonly Alert[], context: MessageContext) => unknown;
  heartbeat: (context: MessageContext) => unknown;
  report?: (report: WrittenReport, context: MessageContext) => Promise<unknown>;
  /** True if it drops a firing alert unless that is sent again and again. */
  forgets?: boolean;
}

export function linkTo({ link }: Alert, { pageUrl }: MessageContext): string {
  return pageUrl + link.replace(/^\//, '');
}
