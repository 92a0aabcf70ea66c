import type { Message } from 'kafkajs';
import type { Cluster } from './cluster.ts';
import { byTopic, type Partition } from './partition.ts';

/** Records that a broker stores whole or not at all. */
export interface Batch extends Partition {
  messages: Message[];
  firstSequence?: number;
}

export interface Producer {
  transactionalId: string;
  producerId: string;
  producerEpoch: number;
}

/**
 * Resolves once every replica in sync has the batches, of which there is one to a partition.
 * Without a producer's identity, a batch whose answer was lost is stored twice.
 */
export async function produce(
  cluster: Cluster,
  batches: readonly Batch[],
  { producer, limitMs }: { producer?: Producer; limitMs?: number } = {},
): Promise<void> {
  await cluster.askLeaders(
    batches,
    (broker, led) =>
      broker.produce({ ...producer, timeout: 20_000, topicData: byTopic(led, (batch) => batch) }),
    limitMs,
  );
}
