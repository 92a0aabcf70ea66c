import { groupBy } from '../../../platform/group-by.ts';

export interface Partition {
  topic: string;
  partition: number;
}

export function nameOf({ topic, partition }: Partition): string {
  return `${topic}-${partition}`;
}

/** In the shape that requests have: each topic once, with the fields of its partitions. */
export function byTopic<Item extends Partition, Fields>(
  items: readonly Item[],
  fieldsOf: (item: Item) => Fields,
): { topic: string; partitions: Fields[] }[] {
  return [...groupBy(items, ({ topic }) => topic)].map(([topic, group]) => ({
    topic,
    partitions: group.map(fieldsOf),
  }));
}

/** The offsets that an answer gives, by the partitions' names. */
export function offsetsIn({
  responses,
}: {
  responses: { topic: string; partitions: { partition: number; offset: string }[] }[];
}): [string, number][] {
  return responses.flatMap(({ topic, partitions }) =>
    partitions.map(({ partition, offset }): [string, number] => [
      nameOf({ topic, partition }),
      Number(offset),
    ]),
  );
}
