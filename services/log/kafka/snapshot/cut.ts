import { isDeepStrictEqual } from 'node:util';
import { pause } from '../../../platform/concurrency/condition-variable.ts';
import { Failure } from '../../../platform/errors.ts';
import type { Cluster } from '../client/cluster.ts';
import { offsetsAt } from '../client/offsets.ts';
import type { Partition } from '../client/partition.ts';

/** Longer than a broker takes to abort the transaction of a process that has died. */
const PATIENCE_MS = 60_000;
const POLL_MS = 2;

/** For each partition, an offset between two transactions, and past all that are committed now. */
export async function settledEnds(
  cluster: Cluster,
  partitions: readonly Partition[],
): Promise<number[]> {
  const ends = await offsetsAt(cluster, 'end', partitions);
  return keepTrying(`${partitions[0].topic} is held up by an open transaction`, async () => {
    const stable = await offsetsAt(cluster, 'stable', partitions);
    return stable.every((offset, n) => offset >= ends[n]) ? stable : undefined;
  });
}

/**
 * Offsets that follow one and the same commit of a role: in the partition that it writes its
 * position to every time, and then in those that it writes to only now and then. If these stood
 * still while the first was looked at, no commit is in one and missing from another.
 */
export function cutAtOneCommit(
  cluster: Cluster,
  position: Partition,
  others: readonly Partition[],
): Promise<number[]> {
  return keepTrying(`${position.topic} never stands still`, async () => {
    const before = await offsetsAt(cluster, 'stable', others);
    const [end] = await settledEnds(cluster, [position]);
    const after = await offsetsAt(cluster, 'end', others);
    return isDeepStrictEqual(before, after) ? [end, ...after] : undefined;
  });
}

async function keepTrying<Result>(
  obstacle: string,
  attempt: () => Promise<Result | undefined>,
): Promise<Result> {
  const deadline = performance.now() + PATIENCE_MS;
  while (performance.now() < deadline) {
    const result = await attempt();
    if (result) return result;
    await pause(POLL_MS);
  }
  throw new Failure(`${obstacle}. Try again, or stop the monitor and its producers first.`);
}
