import type { IsoDate } from '../../streams/dates.ts';
import type { IntradayMemory } from '../../streams/intraday-memory.ts';
import type { Alert } from '../../streams/messages/alerts.ts';
import type { Mark } from '../../streams/messages/commands.ts';
import type { LogEvent } from '../../streams/messages/events.ts';
import type { PackedBatch } from '../../streams/messages/packed-readings.ts';
import type { Refusal, Reject } from '../../streams/messages/rejects.ts';
import type { RunKey } from '../../streams/messages/runs.ts';
import { Failure } from '../platform/errors.ts';

/** Anyone may write to `feed`. Only the monitor and its operators write to `commands`. */
export type Channel = 'feed' | 'commands';

export interface Envelope {
  channel: Channel;
  /** Any JSON value, or the text itself if what came was not JSON. Unchecked. */
  value: unknown;
  /** Why the log would not read it, if it was past a limit. */
  refusal?: Refusal;
}

export function envelopes(channel: Channel, values: readonly unknown[]): Envelope[] {
  return values.map((value) => ({ channel, value }));
}

export interface Delivery {
  /** In a replay these are whole frames, each ending in its mark, and operators' commands. */
  messages: Envelope[];
  /** True if nothing else is waiting, so that the wall clock may be trusted to close a day. */
  caughtUp: boolean;
}

/** The engine's state after the event at `seq`. */
export interface Checkpoint {
  seq: number;
  engineVersion: number;
  /** The last day that had closed. */
  closed?: IsoDate;
  /** Starts with its own checksum. */
  state: Uint8Array;
  /** An anchor's. It lets another version of the engine make the anchor again. */
  intraday?: IntradayMemory;
}

/** A run's ordered streams. In each, `seq` rises from entry to entry. */
export interface Topics {
  events: LogEvent;
  /** The events other than frames and silences. They never expire. */
  journal: LogEvent;
  readings: PackedBatch;
  alerts: Alert;
  rejects: Reject;
  /** For restarts. */
  checkpoints: Checkpoint;
  /** A checkpoint of one close a month, for corrections and jumps back to start from. */
  anchors: Checkpoint;
}

export type Topic = keyof Topics;

export interface Write {
  append?: { [T in Topic]?: readonly Topics[T][] };
  /** Small named values, such as a role's position. Each is stored as JSON, and only the newest is kept. */
  save?: Record<string, unknown>;
  /** Messages for a live run's inbox, of either channel. */
  send?: readonly Envelope[];
}

/** One of the things that a run's log holds. A message is one that has not been consumed. */
export type LogItem =
  | { type: 'entry'; topic: Topic; entry: Topics[Topic] }
  | { type: 'saved'; name: string; value: unknown }
  | ({ type: 'message' } & Envelope);

/** The sequencer's hold on a run. Opening another fences this one: its commits then fail. */
export interface Inbox {
  /** A bounded number of messages, in order. Waits up to `waitMs` if there are none. */
  take(waitMs: number, signal: AbortSignal): Promise<Delivery>;
  /** Stores the write and marks all that was taken as consumed: both, or neither. */
  commit(write: Write): Promise<void>;
  close(): Promise<void>;
}

/** A role's work on a run. It commits through the log that it is given, which can be fenced. */
export type RoleTask = (log: RunLog, signal: AbortSignal) => Promise<void>;

export interface RunLog {
  readonly key: RunKey;
  /** Resolves once the messages are safe. A live run stores all of a channel's, or none. */
  send(messages: readonly Envelope[]): Promise<void>;
  /** Roughly how many sent messages the sequencer has yet to consume. */
  backlog(): number;
  openInbox(): Promise<Inbox>;
  /** Runs the task whenever the role falls to this process, of all that offer to play it. */
  lead(role: string, task: RoleTask, signal: AbortSignal): Promise<void>;
  /** Stores all of the write or none of it, and resolves once it is safe. */
  commit(write: Write): Promise<void>;
  /** Up to `limit` of the entries that follow `afterSeq`; fewer only at the topic's end. */
  read<T extends Topic>(topic: T, afterSeq: number, limit: number): Promise<Topics[T][]>;
  /** The entries that follow `afterSeq`, in bounded batches, and then new ones until aborted. */
  follow<T extends Topic>(
    topic: T,
    afterSeq: number,
    signal: AbortSignal,
  ): AsyncIterable<Topics[T][]>;
  /** The last entry, or the last at or before `atMostSeq`. */
  newest<T extends Topic>(topic: T, atMostSeq?: number): Promise<Topics[T] | undefined>;
  /** Lets the entries up to and including `throughSeq` expire. */
  trim(topic: Topic, throughSeq: number): Promise<void>;
  /** `atOnce` may miss the newest commits, but never waits for one that a dead process left open. */
  load(name: string, options?: { atOnce?: boolean }): Promise<unknown>;
  /** The saved value, if there is one, and then each newer one that it sees, until aborted. */
  watch(name: string, signal: AbortSignal): AsyncIterable<unknown>;
  /**
   * All that it holds, in a state that its roles could carry on from, though they are at work.
   * Each topic's entries are in order, and so are the messages. May throw `SnapshotOvertaken`.
   */
  snapshot(): AsyncIterable<LogItem>;
}

/** Entries that a snapshot needed were trimmed before it had read them. Another may succeed. */
export class SnapshotOvertaken extends Failure {}

/** The log's server did not answer for as long as the caller could wait. */
export class LogUnavailable extends Failure {}

/** The log will never take so much at once. */
export class TooLargeForLog extends Failure {
  /** For a producer by HTTP, which must not send the same again. */
  readonly statusCode = 413;
}

/** What a log has besides if it is a service, which processes share and which may be down. */
export interface LogServer {
  /** Throws the cause if it cannot be reached, or is now set up to lose data. */
  check(): Promise<void>;
  /** From now on it refuses a run whose set-up would lose data, and looks at the open ones again and again. */
  audit(options: { writes: boolean }, signal: AbortSignal): Promise<void>;
  /** From now on, a call fails in an outage, where it would have waited. */
  stopWaiting(): void;
  /** Deletes all that it holds of a run. */
  remove(key: RunKey): Promise<void>;
  /** Tells other processes of a replay that needs them. */
  announce(replay: unknown): Promise<void>;
  /** The last replay to have been announced, and then each newer one, until aborted. */
  announced(signal: AbortSignal): AsyncIterable<unknown>;
}

/** Where messages are kept and passed between roles: embedded, or Kafka. */
export interface Log {
  readonly server?: LogServer;
  /** The runs of which it holds anything. */
  runs(): Promise<RunKey[]>;
  open(key: RunKey): Promise<RunLog>;
  close(): Promise<void>;
}

/** Reads a topic from `afterSeq` to its present end, a page at a time. */
export async function* pagesOf<T extends Topic>(
  log: RunLog,
  topic: T,
  afterSeq: number,
): AsyncIterable<Topics[T][]> {
  for (let seq = afterSeq; ;) {
    const page = await log.read(topic, seq, 256);
    if (page.length === 0) return;
    yield page;
    seq = page[page.length - 1].seq;
  }
}

/**
 * Hands `take` the journal's events after `position`, and moves that on. Each is taken once, even
 * if several readers share the position at the same time.
 */
export async function takeNewEvents(
  log: RunLog,
  position: { seq: number },
  take: (event: LogEvent) => void,
): Promise<void> {
  for await (const page of pagesOf(log, 'journal', position.seq)) {
    for (const event of page) {
      if (event.seq <= position.seq) continue;
      position.seq = event.seq;
      take(event);
    }
  }
}

export function isMark(message: Envelope): message is Envelope & { value: Mark } {
  return message.channel === 'commands' && (message.value as Partial<Mark> | null)?.type === 'mark';
}
