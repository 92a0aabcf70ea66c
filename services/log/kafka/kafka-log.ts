import { setMaxListeners } from 'node:events';
import type { Logger } from 'pino';
import type { RunKey } from '../../../streams/messages/runs.ts';
import { pause } from '../../platform/concurrency/condition-variable.ts';
import type { Log, LogServer, RunLog } from '../log.ts';
import { Auditor } from './auditor.ts';
import type { Client } from './client/client.ts';
import { Cluster } from './client/cluster.ts';
import { createMissingTopics } from './client/create-topics.ts';
import { topicStates } from './client/describe.ts';
import { Fetcher } from './client/fetcher.ts';
import { Group } from './client/group.ts';
import { offsetsAt } from './client/offsets.ts';
import type { Partition } from './client/partition.ts';
import { produce } from './client/produce.ts';
import { batchesOf } from './entries.ts';
import { Backlog } from './inbox/backlog.ts';
import { inputsOf } from './inbox/inputs.ts';
import { KafkaRunLog } from './kafka-run-log.ts';
import { Reader } from './reader.ts';
import { resourcesOfRole } from './role-faults.ts';
import { encodeValue, watchValue } from './saved-value.ts';
import type { KafkaSettings } from './settings.ts';
import { noticesTopic, type OwnTopic, runOfTopic, RunTopics } from './topics.ts';

const CHECK_MS = 2_000;
const LEAVE_MS = 2_000;

/** The log of a monitor whose roles may be spread over processes and machines. */
export class KafkaLog implements Log, LogServer {
  readonly server: LogServer = this;
  readonly client: Client;
  private auditor?: Auditor;
  private readonly stopping = new AbortController();
  private readonly opened = new Map<string, Promise<RunLog>>();
  private readonly groups = new Map<string, Group>();

  /** With `limitMs`, an outage is waited out only for so long. */
  constructor(settings: KafkaSettings, logger: Logger, limitMs?: number) {
    setMaxListeners(0, this.stopping.signal);
    const cluster = new Cluster({ ...settings, logger, limitMs, stopping: this.stopping.signal });
    this.client = { cluster, fetcher: new Fetcher(cluster), settings };
  }

  async runs(): Promise<RunKey[]> {
    const runs = new Map<string, RunKey>();
    for (const { key, partitions } of await this.topicsOfRuns()) {
      const ends = await offsetsAt(this.client.cluster, 'end', partitions);
      if (ends.some((end) => end > 0)) runs.set(JSON.stringify(key), key);
    }
    return [...runs.values()];
  }

  /** Each topic that belongs to a run, even if it is empty. */
  async topicsOfRuns(): Promise<{ key: RunKey; partitions: Partition[] }[]> {
    const { cluster, settings } = this.client;
    const { topicMetadata } = await cluster.persist('the list of topics', () =>
      cluster.metadata([]),
    );
    return topicMetadata.flatMap(({ topic, partitionMetadata }) => {
      const key = runOfTopic(settings.topicPrefix, topic);
      const partitions = partitionMetadata.map(({ partitionId }) => ({
        topic,
        partition: partitionId,
      }));
      return key ? [{ key, partitions }] : [];
    });
  }

  open(key: RunKey): Promise<RunLog> {
    const name = JSON.stringify([key.universe, key.run]);
    const log = this.opened.get(name) ?? this.prepare(key);
    this.opened.set(name, log);
    return log;
  }

  async check(): Promise<void> {
    const { cluster } = this.client;
    await cluster
      .askAny((broker) => broker.apiVersions(), CHECK_MS)
      .catch((error: unknown) => Promise.reject(cluster.unavailable(error)));
    if (this.auditor?.fault) throw this.auditor.fault;
  }

  audit(options: { writes: boolean }, signal: AbortSignal): Promise<void> {
    this.auditor = new Auditor(this.client, options);
    return this.auditor.keepLooking(signal);
  }

  stopWaiting(): void {
    this.stopping.abort();
  }

  async remove(key: RunKey): Promise<void> {
    const { cluster, settings } = this.client;
    const topics = new RunTopics(settings.topicPrefix, key)
      .specs(settings)
      .map(({ topic }) => topic);
    await cluster.persist(topics[0], async () => {
      // An earlier attempt may have got part of the way.
      const left = [...(await topicStates(cluster, topics))].flatMap(([topic, { exists }]) =>
        exists ? [topic] : [],
      );
      await cluster.askAny((broker) => broker.deleteTopics({ topics: left, timeout: 20_000 }));
    });
  }

  async announce(replay: unknown): Promise<void> {
    const batches = batchesOf(await this.notices(), [encodeValue('replay', replay)]);
    for (const batch of batches) await produce(this.client.cluster, [batch]);
  }

  async *announced(signal: AbortSignal): AsyncIterable<unknown> {
    yield* watchValue(new Reader(this.client, await this.notices()), 'replay', signal);
  }

  /** Leaving its groups hands its runs over at once, and not after the session's timeout. */
  async close(): Promise<void> {
    this.stopWaiting();
    const hasLeft = new AbortController();
    void Promise.all(Array.from(this.groups.values(), (group) => group.left())).then(() =>
      hasLeft.abort(),
    );
    await pause(LEAVE_MS, hasLeft.signal);
    this.client.cluster.pool.close();
  }

  private async prepare(key: RunKey): Promise<RunLog> {
    const { client } = this;
    const { cluster, settings } = client;
    const topics = new RunTopics(settings.topicPrefix, key);
    await this.provide(topics.specs(settings));
    const inputs = await inputsOf(cluster, topics);
    const backlog = new Backlog(cluster, topics.name('inbox'), inputs);
    const groupOf = async (role: string): Promise<Group> => {
      await this.auditor?.admitRole(resourcesOfRole(topics, role));
      return this.group(topics.group(role));
    };
    return new KafkaRunLog({ client, key, topics, inputs, backlog, found: new Map(), groupOf });
  }

  private group(id: string): Group {
    const { cluster, settings } = this.client;
    const group =
      this.groups.get(id) ?? new Group(cluster, id, Math.round(settings.sessionSeconds * 1000));
    this.groups.set(id, group);
    return group;
  }

  private async notices(): Promise<Partition> {
    const spec = noticesTopic(this.client.settings);
    await this.provide([spec]);
    return { topic: spec.topic, partition: 0 };
  }

  private async provide(topics: readonly OwnTopic[]): Promise<void> {
    await createMissingTopics(this.client.cluster, topics, this.client.settings.replicationFactor);
    await this.auditor?.admitTopics(topics);
  }
}
