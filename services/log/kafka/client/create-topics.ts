import { Failure, messageOf } from '../../../platform/errors.ts';
import type { Cluster } from './cluster.ts';
import { firstOf, isTransient, typeOf } from './errors.ts';

export interface TopicSpec {
  topic: string;
  partitions: number;
  settings: Record<string, string | number>;
}

const USUAL_REPLICAS = 3;

/** Creates those of the topics that are missing, and resolves once they all have leaders. */
export async function createMissingTopics(
  cluster: Cluster,
  specs: readonly TopicSpec[],
  replicationFactor: number | undefined,
): Promise<void> {
  const missing: TopicSpec[] = [];
  for (const spec of specs) if (!(await exists(cluster, spec.topic))) missing.push(spec);
  if (missing.length === 0) return;
  await cluster.persist(missing[0].topic, () => create(cluster, missing, replicationFactor));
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

async function create(
  cluster: Cluster,
  specs: readonly TopicSpec[],
  configured: number | undefined,
): Promise<void> {
  const { brokers } = await cluster.askAny((broker) => broker.metadata([]));
  const replicationFactor = configured ?? Math.min(USUAL_REPLICAS, brokers.length);
  const safety = { 'min.insync.replicas': Math.max(1, replicationFactor - 1) };
  const topics = specs.map(({ topic, partitions, settings }) => ({
    topic,
    numPartitions: partitions,
    replicationFactor,
    configEntries: Object.entries({ ...settings, ...safety }).map(([name, value]) => ({
      name,
      value: String(value),
    })),
  }));
  try {
    await cluster.askAny((broker) => broker.createTopics({ topics, timeout: 20_000 }));
  } catch (error) {
    const { errors = [error] } = error as { errors?: unknown[] };
    // Another process may have been quicker.
    const refusal = errors.find((each) => typeOf(each) !== 'TOPIC_ALREADY_EXISTS');
    if (refusal === undefined) return;
    if (isTransient(refusal)) throw error;
    throw new Failure(
      `Kafka will not create the topics ${specs.map(({ topic }) => topic).join(', ')}: ` +
        `${messageOf(firstOf(refusal))} (${typeOf(refusal)}). Allow it, or have them created as ` +
        'docs/production.md lists them.',
    );
  }
}
