// What a cluster says of its topics, of itself, and of what this client may do.
import Decoder from 'kafkajs/src/protocol/decoder.js';
import Encoder from 'kafkajs/src/protocol/encoder.js';
import type { Cluster, Coordinated } from './cluster.ts';
import type { Broker } from './connection.ts';
import { isTransient, typeOf } from './errors.ts';

/** Each one's bit in an answer. */
const OPERATIONS = { Read: 3, Write: 4, Delete: 6, Describe: 8, DescribeConfigs: 10 };
export type Operation = keyof typeof OPERATIONS;

const RESOURCE_TYPES = { topic: 2, broker: 4 };
const [UNKNOWN_TOPIC, TOPIC_FORBIDDEN] = [3, 29];

export interface TopicState {
  /** False also if this client may not see it. */
  exists: boolean;
  partitions: number;
  replicas: number;
  may: (operation: Operation) => boolean;
}

export function topicStates(
  cluster: Cluster,
  topics: readonly string[],
): Promise<Map<string, TopicState>> {
  // Version 8 of Metadata, which kafkajs lacks, is the first to tell a client its rights.
  const request = {
    apiKey: 3,
    apiVersion: 8,
    apiName: 'Metadata',
    encode: () =>
      new Encoder().writeArray(topics).writeBoolean(false).writeBoolean(false).writeBoolean(true),
  };
  const ask = (broker: Broker): Promise<Map<string, TopicState>> =>
    broker.connectionPool.send({
      request,
      response: { decode: (bytes) => Promise.resolve(statesIn(bytes)), parse: (same) => same },
    });
  return cluster.persist(topics[0], () => cluster.askAny(ask));
}

function statesIn(bytes: Buffer): Map<string, TopicState> {
  const decoder = new Decoder(bytes);
  const [int, text] = [() => decoder.readInt32(), () => decoder.readString()];
  // The throttle, the brokers, and the ids of the cluster and of its controller.
  int();
  decoder.readArray(() => [int(), text(), int(), text()]);
  text();
  int();
  const states = decoder.readArray((): [string, TopicState] => {
    const [errorCode, topic] = [decoder.readInt16(), text(), decoder.readBoolean()] as const;
    const replicas = decoder.readArray(() => {
      // An error, the partition, its leader and the leader's epoch; then all replicas, those in sync and those offline.
      decoder.readInt16();
      for (let field = 0; field < 3; field++) int();
      return [0, 1, 2].map(() => decoder.readArray(int).length)[0];
    });
    const rights = int();
    const isSeen = errorCode !== TOPIC_FORBIDDEN;
    // A server that does not work the rights out gives a negative number.
    const may = (operation: Operation): boolean =>
      isSeen && (rights < 0 || Boolean(rights & (1 << OPERATIONS[operation])));
    const exists = isSeen && errorCode !== UNKNOWN_TOPIC;
    return [topic, { exists, partitions: replicas.length, replicas: Math.min(...replicas), may }];
  });
  return new Map(states);
}

/** These settings of each topic or broker, or nothing if the cluster will not show them. */
export async function settingsOf(
  cluster: Cluster,
  kind: keyof typeof RESOURCE_TYPES,
  names: readonly string[],
  configNames: readonly string[],
): Promise<Map<string, Partial<Record<string, string>>> | undefined> {
  const resources = names.map((name) => ({ type: RESOURCE_TYPES[kind], name, configNames }));
  const answer = await cluster.persist(names[0], async () => {
    try {
      const ask = (broker: Broker): ReturnType<Broker['describeConfigs']> =>
        broker.describeConfigs({ resources });
      if (kind === 'topic') return await cluster.askAny(ask);
      // A broker tells only its own. It is looked up at each attempt, as it may have left the cluster.
      const address = (await cluster.metadata([])).brokers.find(
        ({ nodeId }) => String(nodeId) === names[0],
      );
      return address && (await cluster.pool.ask(address, ask));
    } catch (error) {
      if (isTransient(error) || typeOf(error) === '') throw error;
      return undefined;
    }
  });
  return (
    answer &&
    new Map(
      answer.resources.map(({ resourceName, configEntries }) => [
        resourceName,
        Object.fromEntries(
          configEntries.map(({ configName, configValue }) => [configName, configValue]),
        ),
      ]),
    )
  );
}

/** Asks as a member or a producer that does not exist. A broker looks at the right first, so nothing changes. */
export function mayUse(cluster: Cluster, [kind, id]: Coordinated): Promise<boolean> {
  const ask = (broker: Broker): Promise<unknown> =>
    kind === 'group'
      ? broker.heartbeat({ groupId: id, groupGenerationId: 0, memberId: 'nobody' })
      : broker.endTxn({
          transactionalId: id,
          producerId: '9007199254740991',
          producerEpoch: 0,
          transactionResult: false,
        });
  return cluster.persist(id, () =>
    cluster.askAny(ask).then(
      () => true,
      (error: unknown) => {
        if (typeOf(error) === '') throw error;
        return !typeOf(error).endsWith('AUTHORIZATION_FAILED');
      },
    ),
  );
}
