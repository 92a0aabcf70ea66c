import { createErrorFromCode } from 'kafkajs/src/protocol/error.js';
import createTopicsRequest from 'kafkajs/src/protocol/requests/createTopics/v3/request.js';
import createTopicsResponse from 'kafkajs/src/protocol/requests/createTopics/v3/response.js';
import { Failure } from '../../../platform/errors.ts';
import type { Cluster } from './cluster.ts';
import { settingsOf } from './describe.ts';
import { isTransient, typeOf } from './errors.ts';

/** Null leaves it to the cluster. */
type Setting = string | number | boolean | null;

export interface TopicSpec {
  topic: string;
  partitions: number;
  settings: Record<string, Setting>;
}

export const USUAL_REPLICAS = 3;
const TOPIC_ALREADY_EXISTS = 36;

/** Creates those of the topics that are missing, and resolves once they all have leaders. */
export async function createMissingTopics(
  cluster: Cluster,
  specs: readonly TopicSpec[],
  replicationFactor: number | undefined,
): Promise<void> {
  const missing: TopicSpec[] = [];
  for (const spec of specs) if (!(await exists(cluster, spec.topic))) missing.push(spec);
  if (missing.length === 0) return;
  const refusal = await cluster.persist(missing[0].topic, () =>
    creationRefusal(cluster, missing, replicationFactor),
  );
  if (refusal) throw refusal;
  // A broker hears of a topic a little after the controller has created it.
  for (const { topic } of missing) await partitionCount(cluster, topic);
}

export async function partitionCount(cluster: Cluster, topic: string): Promise<number> {
  return (await cluster.persist(topic, () => cluster.locate(topic))).length;
}

function exists(cluster: Cluster, topic: string): Promise<boolean> {
  return cluster.persist(topic, async () => {
    try {
      return Boolean(await cluster.locate(topic));
    } catch (error) {
      if (typeOf(error) === 'UNKNOWN_TOPIC_OR_PARTITION') return false;
      throw error;
    }
  });
}

/** What a topic is created with. */
export function configOf(
  { settings }: TopicSpec,
  replicas: number,
  leastInSync = 1,
): [string, string][] {
  const safety = { 'min.insync.replicas': Math.max(leastInSync, replicas - 1) };
  return Object.entries<Setting>({ ...safety, ...settings }).flatMap(
    ([name, value]): [string, string][] => (value === null ? [] : [[name, String(value)]]),
  );
}

/**
 * Creates the topics, or says why not. A broker that is down still counts for replicas, though no
 * list of brokers has it, so Kafka is asked for the most first.
 */
export async function creationRefusal(
  cluster: Cluster,
  specs: readonly TopicSpec[],
  configured: number | undefined,
  { validateOnly = false } = {},
): Promise<Failure | undefined> {
  const { leastReplicas, leastInSync } = await demandsOf(cluster);
  if (configured !== undefined && configured < leastInSync) {
    return new Failure(
      `kafka.replicationFactor is ${configured}, but the cluster's min.insync.replicas is ${leastInSync}. Raise it, or leave it out.`,
    );
  }
  for (let replicas = configured ?? Math.max(USUAL_REPLICAS, leastReplicas); ; replicas--) {
    const refusal = await refusalOf(cluster, specs, {
      replicationFactor: replicas,
      leastInSync,
      validateOnly,
    });
    if (!refusal) return undefined;
    const isTooMany = typeOf(refusal) === 'INVALID_REPLICATION_FACTOR';
    if (isTooMany && replicas > (configured ?? leastReplicas)) continue;
    if (isTransient(refusal)) throw refusal;
    const mend = isTooMany
      ? 'Start the brokers that are down, or set kafka.replicationFactor.'
      : /CONFIG|POLICY/.test(typeOf(refusal))
        ? 'Change or leave out that setting under kafka.topicSettings.'
        : 'Allow it, or have them created as tailwatch kafka plan prints them.';
    return new Failure(
      `Kafka will not create the topics ${specs.map(({ topic }) => topic).join(', ')}: ` +
        `${refusal.message.replace(/\.$/, '')} (${typeOf(refusal)}). ${mend}`,
    );
  }
}

/** What the cluster asks of a topic, as far as it will say. */
async function demandsOf(
  cluster: Cluster,
): Promise<{ leastReplicas: number; leastInSync: number }> {
  const { brokers } = await cluster.metadata([]);
  const id = String(brokers[0].nodeId);
  const names = [
    'default.replication.factor',
    'min.insync.replicas',
    'transaction.state.log.replication.factor',
  ];
  const settings = (await settingsOf(cluster, 'broker', [id], names))?.get(id);
  const [byDefault, leastInSync, ofTransactions] = names.map((name) =>
    Number(settings?.[name] ?? 1),
  );
  const evident = Math.min(USUAL_REPLICAS, Math.max(brokers.length, ofTransactions));
  return { leastReplicas: Math.max(byDefault, leastInSync, evident), leastInSync };
}

/** kafkajs's own call would drop the broker's explanation. */
async function refusalOf(
  cluster: Cluster,
  specs: readonly TopicSpec[],
  {
    replicationFactor,
    leastInSync,
    validateOnly,
  }: { replicationFactor: number; leastInSync: number; validateOnly: boolean },
): Promise<Error | undefined> {
  const topics = specs.map((spec) => ({
    topic: spec.topic,
    numPartitions: spec.partitions,
    replicationFactor,
    configEntries: configOf(spec, replicationFactor, leastInSync).map(([name, value]) => ({
      name,
      value,
    })),
  }));
  const { topicErrors } = await cluster.askAny((broker) =>
    broker.connectionPool.send({
      request: createTopicsRequest({ topics, validateOnly, timeout: 20_000 }),
      response: { decode: createTopicsResponse.decode, parse: (same) => same },
    }),
  );
  // Another process may have been quicker.
  const refused = topicErrors.find(
    ({ errorCode }) => ![0, TOPIC_ALREADY_EXISTS].includes(errorCode),
  );
  if (!refused) return undefined;
  const error = createErrorFromCode(refused.errorCode);
  return Object.assign(error, { message: refused.errorMessage ?? error.message });
}
