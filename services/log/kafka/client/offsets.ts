import type { Cluster } from './cluster.ts';
import { byTopic, nameOf, offsetsIn, type Partition } from './partition.ts';

const BOUNDS = {
  /** The oldest record that has not expired. */
  start: { timestamp: -2, isolationLevel: 0 },
  /** After the last record that no open transaction comes before. */
  stable: { timestamp: -1, isolationLevel: 1 },
  /** After the last record, whatever becomes of it. */
  end: { timestamp: -1, isolationLevel: 0 },
};

export type Bound = keyof typeof BOUNDS;

/** One of the bounds of each partition, in the order given. */
export async function offsetsAt(
  cluster: Cluster,
  bound: Bound,
  partitions: readonly Partition[],
): Promise<number[]> {
  const { timestamp, isolationLevel } = BOUNDS[bound];
  const answers = await cluster.askLeaders(partitions, (broker, led) =>
    broker.listOffsets({
      isolationLevel,
      topics: byTopic(led, ({ partition }) => ({ partition, timestamp })),
    }),
  );
  const offsets = new Map(answers.flatMap(offsetsIn));
  return partitions.map((partition) => offsets.get(nameOf(partition)) ?? 0);
}
