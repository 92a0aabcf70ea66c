import { randomUUID } from 'node:crypto';
import { LIVE_RUN, type RunKey } from '../../../streams/messages/runs.ts';
import { groupBy } from '../../platform/group-by.ts';
import type { Envelope, Inbox, LogItem, RoleTask, RunLog, Topic, Topics, Write } from '../log.ts';
import type { Client } from './client/client.ts';
import type { Position } from './client/fetch.ts';
import type { Group } from './client/group.ts';
import { byTopic, nameOf } from './client/partition.ts';
import { type Batch, produce } from './client/produce.ts';
import { Writer } from './client/writer.ts';
import { batchesOf, decodeEntry, encodeEntry } from './entries.ts';
import type { Backlog } from './inbox/backlog.ts';
import { type Input, route } from './inbox/inputs.ts';
import { KafkaInbox } from './inbox/kafka-inbox.ts';
import { lead } from './lead.ts';
import { Reader } from './reader.ts';
import { encodeValue, type FoundValues, loadValue, watchValue } from './saved-value.ts';
import { withReceipt } from './snapshot/sent.ts';
import { snapshotOf } from './snapshot/snapshot.ts';
import type { RunTopics } from './topics.ts';

const MOST_FOLLOWED = 32;
/** A live producer is waiting for an answer, and can try again. A replay waits an outage out. */
const LIVE_SEND_MS = 5_000;

export interface KafkaRun {
  client: Client;
  key: RunKey;
  topics: RunTopics;
  inputs: readonly Input[];
  backlog: Backlog;
  found: FoundValues;
  groupOf: (role: string) => Promise<Group>;
}

export class KafkaRunLog implements RunLog {
  readonly key: RunKey;
  private readonly isReplay: boolean;
  private readonly guestId = randomUUID();
  private lastGuest: Promise<unknown> = Promise.resolve();

  /** With a writer, it is a role's hold on the run, and its commits can be fenced. */
  constructor(
    private readonly run: KafkaRun,
    private readonly writer?: Writer,
  ) {
    this.key = run.key;
    this.isReplay = run.key.run !== LIVE_RUN;
  }

  send(messages: readonly Envelope[]): Promise<void> {
    const batches = route(this.run.inputs, messages, this.isReplay);
    const limitMs = this.isReplay ? undefined : LIVE_SEND_MS;
    return produce(this.run.client.cluster, batches, { limitMs });
  }

  backlog(): number {
    return this.run.backlog.count();
  }

  async openInbox(): Promise<Inbox> {
    const { client, topics, backlog } = this.run;
    const writer = await this.openWriter('sequencer');
    const commit = async (write: Write, offsets: Position[]): Promise<void> => {
      await writer.commit(this.encode({ ...write, save: { ...write.save, offsets } }));
      backlog.publish(offsets);
    };
    const offsets = ((await this.load('offsets')) ?? []) as Position[];
    return KafkaInbox.open({ client, topics, isReplay: this.isReplay, commit }, offsets);
  }

  async lead(role: string, task: RoleTask, signal: AbortSignal): Promise<void> {
    const { client, topics, groupOf } = this.run;
    const logger = client.cluster.options.logger.child({ ...this.key, role });
    const term = async (stop: AbortSignal): Promise<void> =>
      task(new KafkaRunLog(this.run, await this.openWriter(role)), stop);
    return lead(await groupOf(role), topics.name('events'), term, logger, signal);
  }

  commit(write: Write): Promise<void> {
    const batches = this.encode(write);
    if (this.writer) return this.writer.commit(batches);
    if (batches.length <= 1) return produce(this.run.client.cluster, batches);
    // Several batches need a transaction. Outside a role, each commit opens a writer, in turn.
    const committed = this.lastGuest.then(async () =>
      (await this.openWriter(this.guestId)).commit(batches),
    );
    this.lastGuest = committed.catch(() => undefined);
    return committed;
  }

  async read<T extends Topic>(topic: T, afterSeq: number, limit: number): Promise<Topics[T][]> {
    const reader = this.readerOf(topic);
    const end = await reader.offsetAt('end');
    const page: Topics[T][] = [];
    for await (const entries of reader.between(await reader.offsetAfter(afterSeq, end), end)) {
      for (const entry of entries.slice(0, limit - page.length))
        page.push(decodeEntry(topic, entry));
      if (page.length >= limit) break;
    }
    return page;
  }

  async *follow<T extends Topic>(
    topic: T,
    afterSeq: number,
    signal: AbortSignal,
  ): AsyncIterable<Topics[T][]> {
    const reader = this.readerOf(topic);
    const from = await reader.offsetAfter(afterSeq, await reader.offsetAt('stable'));
    for await (const entries of reader.follow(from, signal)) {
      const later = entries.filter(({ key }) => Number(key) > afterSeq);
      while (later.length > 0 && !signal.aborted) {
        yield later.splice(0, MOST_FOLLOWED).map((entry) => decodeEntry(topic, entry));
      }
    }
  }

  async newest<T extends Topic>(topic: T, atMostSeq?: number): Promise<Topics[T] | undefined> {
    const reader = this.readerOf(topic);
    const end = await reader.offsetAt('end');
    const entry = await reader.lastBefore(
      atMostSeq === undefined ? end : await reader.offsetAfter(atMostSeq, end),
    );
    return entry && decodeEntry(topic, entry);
  }

  async trim(topic: Topic, throughSeq: number): Promise<void> {
    const reader = this.readerOf(topic);
    const offset = await reader.offsetAfter(throughSeq, await reader.offsetAt('stable'));
    await this.run.client.cluster.askLeaders([this.run.topics.ordered(topic)], (broker, led) =>
      broker.deleteRecords({ topics: byTopic(led, ({ partition }) => ({ partition, offset })) }),
    );
  }

  load(name: string, { atOnce = false } = {}): Promise<unknown> {
    const { client, topics, found } = this.run;
    return loadValue(new Reader(client, topics.saved(name)), name, found, atOnce);
  }

  watch(name: string, signal: AbortSignal): AsyncIterable<unknown> {
    return watchValue(new Reader(this.run.client, this.run.topics.saved(name)), name, signal);
  }

  snapshot(): AsyncIterable<LogItem> {
    return snapshotOf(this, this.run);
  }

  private readerOf(topic: Topic): Reader {
    return new Reader(this.run.client, this.run.topics.ordered(topic));
  }

  private openWriter(name: string): Promise<Writer> {
    return Writer.open(this.run.client.cluster, this.run.topics.name(name));
  }

  private encode({ append = {}, save, send = [] }: Write): Batch[] {
    const { topics, inputs } = this.run;
    const appended = (Object.entries(append) as [Topic, Topics[Topic][]][]).map(
      ([topic, entries]) => ({
        ...topics.ordered(topic),
        entries: entries.map((entry) => encodeEntry(topic, entry, this.run.client.settings)),
      }),
    );
    const sent = route(inputs, send, this.isReplay);
    const saved = Object.entries(withReceipt(sent, save)).map(([name, value]) => ({
      ...topics.saved(name),
      entries: [encodeValue(name, value)],
    }));
    const stored = [...groupBy([...appended, ...saved], nameOf).values()].flatMap((same) =>
      batchesOf(
        same[0],
        same.flatMap(({ entries }) => entries),
      ),
    );
    return [...stored, ...sent];
  }
}
