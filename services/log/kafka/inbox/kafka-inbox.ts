import { Bell, pause } from '../../../concurrency/bell.ts';
import { TaskGroup } from '../../../concurrency/task-group.ts';
import { Failure } from '../../../errors.ts';
import type { Delivery, Inbox, Write } from '../../log.ts';
import type { Client } from '../client/client.ts';
import { typeOf } from '../client/errors.ts';
import type { Position } from '../client/fetch.ts';
import { offsetsAt } from '../client/offsets.ts';
import { nameOf } from '../client/partition.ts';
import type { Fetched } from '../client/record-batch.ts';
import { Superseded } from '../client/writer.ts';
import type { RunTopics } from '../topics.ts';
import { inputsOf } from './inputs.ts';
import { Lane } from './lane.ts';
import { mergeByFrame, mergeByTime } from './merge.ts';

const RECOUNT_PARTITIONS_MS = 30_000;

export interface InboxSource {
  client: Client;
  topics: RunTopics;
  isReplay: boolean;
  /** Stores the write and the offsets in one transaction. */
  commit: (write: Write, offsets: Position[]) => Promise<void>;
}

/** Reads ahead on every input partition, and merges them. */
export class KafkaInbox implements Inbox {
  private readonly arrived = new Bell();
  private readonly taken = new Bell();
  private readonly tasks = new TaskGroup();

  private constructor(
    private readonly source: InboxSource,
    private readonly lanes: readonly Lane[],
  ) {
    for (const lane of lanes) this.tasks.start((signal) => this.fill(lane, signal));
    this.tasks.start((signal) => this.watchPartitions(signal));
    this.tasks.signal.addEventListener('abort', () => this.arrived.ring());
  }

  /** A partition that has no offset yet is read from its oldest record. */
  static async open(source: InboxSource, offsets: readonly Position[]): Promise<KafkaInbox> {
    const { cluster } = source.client;
    const inputs = await inputsOf(cluster, source.topics);
    const starts = await offsetsAt(cluster, 'start', inputs);
    const saved = new Map(offsets.map((position) => [nameOf(position), position.offset]));
    const lanes = inputs.map((input, n) => new Lane(input, saved.get(nameOf(input)) ?? starts[n]));
    return new KafkaInbox(source, lanes);
  }

  async take(waitMs: number, signal: AbortSignal): Promise<Delivery> {
    const delivery = await (this.source.isReplay
      ? this.takeFrames(waitMs, signal)
      : this.takeLive(waitMs, signal));
    if (this.tasks.signal.aborted) await this.tasks.ended();
    this.taken.ring();
    return delivery;
  }

  commit(write: Write): Promise<void> {
    const offsets = this.lanes.map(({ input: { topic, partition }, offset }) => ({
      topic,
      partition,
      offset,
    }));
    return this.source.commit(write, offsets);
  }

  close(): Promise<void> {
    this.tasks.stop();
    return Promise.resolve();
  }

  private async takeFrames(waitMs: number, signal: AbortSignal): Promise<Delivery> {
    const ready = mergeByFrame(this.lanes);
    if (ready.length === 0 && waitMs > 0) await this.arrived.next(signal, waitMs);
    return { messages: ready.length > 0 ? ready : mergeByFrame(this.lanes), caughtUp: false };
  }

  /** Takes what all the partitions held at one moment, whichever of them is fetched first. */
  private async takeLive(waitMs: number, signal: AbortSignal): Promise<Delivery> {
    const { lanes } = this;
    const isEmpty = lanes.every((lane) => lane.offset === lane.fetched);
    if (isEmpty && waitMs > 0) await this.arrived.next(signal, waitMs);
    const inputs = lanes.map(({ input }) => input);
    const ends = await offsetsAt(this.source.client.cluster, 'stable', inputs);
    for (const [index, lane] of lanes.entries()) lane.end = ends[index];
    const isFilled = (lane: Lane): boolean => lane.fetched >= lane.end || lane.isFull;
    await this.arrived.until(() => lanes.every(isFilled) || this.tasks.signal.aborted, signal);
    const messages = mergeByTime(lanes);
    return { messages, caughtUp: lanes.every((lane) => lane.offset >= lane.end) };
  }

  private async fill(lane: Lane, signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const position = { ...lane.input, offset: lane.fetched };
      const fetching = this.source.client.fetcher.next(position, signal);
      lane.add(await fetching.catch((error: unknown) => this.pastLoss(position, error)));
      this.arrived.ring();
      await this.taken.until(() => !lane.isFull, signal);
    }
  }

  /** Ticks that expired unread are skipped only if an operator has said so. */
  private async pastLoss(position: Position, error: unknown): Promise<Fetched> {
    if (typeOf(error) !== 'OFFSET_OUT_OF_RANGE') throw error;
    const { cluster, settings } = this.source.client;
    const [start] = await offsetsAt(cluster, 'start', [position]);
    const loss =
      `${position.topic}, partition ${position.partition}, has lost messages that were never ` +
      `read: the next is offset ${position.offset}, but it now starts at ${start}.`;
    if (!settings.skipExpiredTicks) {
      throw new Failure(`${loss} Set kafka.skipExpiredTicks to go on without them.`);
    }
    cluster.options.logger.warn(`${loss} Going on without them`);
    return { records: [], nextOffset: start };
  }

  private async watchPartitions(signal: AbortSignal): Promise<void> {
    const { client, topics } = this.source;
    for (;;) {
      await pause(RECOUNT_PARTITIONS_MS, signal);
      if (signal.aborted) return;
      if ((await inputsOf(client.cluster, topics)).length === this.lanes.length) continue;
      throw new Superseded('Partitions have been added to the tick topics.');
    }
  }
}
