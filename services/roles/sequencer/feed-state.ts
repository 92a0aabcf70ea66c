import type { IsoDate } from '../../../streams/dates.ts';
import type { CloseInput } from '../../../streams/messages/inputs.ts';
import type { Tick } from '../../../streams/messages/parse-input.ts';

/** A message that moves the feed on to its day. */
export type Dated = Tick | CloseInput;

/** A tick that was taken though it is far ahead of the rest of its day. */
export interface Stray {
  tick: Tick;
  /** The feed's clock before it. */
  after: number;
  /** The time of the first tick of its series that went on from there instead. */
  doubtedAt?: number;
}

/** The newest tick of a series that seems to have changed its unit. */
export interface Suspect {
  tick: Tick;
  /** The wall clock's time when the first came. */
  since: number;
  /** False while it may be just one bad print, which needs no alert. */
  isLasting: boolean;
}

/** What the watch remembers, besides the silence. */
export interface Watched {
  /** How late the newest tick came, in seconds. Absent until the feed is seen to be in real time. */
  lag?: number;
  /** The session last looked at, and the seconds of silence that it began with. */
  date?: IsoDate;
  carried: number;
  frozenMs: number;
  /** The refusals of the last minutes, as they stood at `countedAt`. */
  refusals: number;
  countedAt: number;
  refusalsByMinute: [minute: number, count: number][];
  /** The refusals and suspects last reported. */
  reported?: string;
}
