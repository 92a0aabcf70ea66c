import { pause } from '../../../platform/concurrency/condition-variable.ts';
import type { Cluster } from '../client/cluster.ts';
import type { Position } from '../client/fetch.ts';
import { offsetsAt } from '../client/offsets.ts';
import { byTopic, nameOf, offsetsIn, type Partition } from '../client/partition.ts';

const REFRESH_MS = 500;

/**
 * How far behind its inputs the sequencer is. The offsets that count are saved with its state.
 * They are copied to a consumer group afterwards, where any process or lag monitor can see them.
 */
export class Backlog {
  private messages = 0;
  private isWatched = false;
  private unpublished?: readonly Position[];
  private publishing?: Promise<void>;

  constructor(
    private readonly cluster: Cluster,
    private readonly groupId: string,
    private readonly inputs: readonly Partition[],
  ) {}

  /** Kept current from the first call on. */
  count(): number {
    if (!this.isWatched) void this.watch();
    return this.messages;
  }

  publish(committed: readonly Position[]): void {
    this.unpublished = committed;
    this.publishing ??= this.publishAll();
  }

  private async watch(): Promise<void> {
    this.isWatched = true;
    const { stopping } = this.cluster.options;
    while (!stopping.aborted) {
      this.messages = await this.measure().catch(() => this.messages);
      await pause(REFRESH_MS, stopping);
    }
  }

  private async measure(): Promise<number> {
    const { cluster, groupId, inputs } = this;
    const topics = byTopic(inputs, ({ partition }) => ({ partition }));
    const [answer, starts, ends] = await Promise.all([
      cluster.askCoordinator(['group', groupId], (broker) =>
        broker.offsetFetch({ groupId, topics }),
      ),
      offsetsAt(cluster, 'start', inputs),
      offsetsAt(cluster, 'stable', inputs),
    ]);
    const committed = new Map(offsetsIn(answer));
    return inputs.reduce((sum, input, index) => {
      const offset = Math.max(starts[index], committed.get(nameOf(input)) ?? 0);
      return sum + Math.max(0, ends[index] - offset);
    }, 0);
  }

  private async publishAll(): Promise<void> {
    const { cluster, groupId } = this;
    while (this.unpublished) {
      const topics = byTopic(this.unpublished, ({ partition, offset }) => ({ partition, offset }));
      const request = { groupId, groupGenerationId: -1, memberId: '', topics };
      this.unpublished = undefined;
      await cluster
        .askCoordinator(['group', groupId], (broker) => broker.offsetCommit(request))
        .catch((err: unknown) =>
          cluster.options.logger.debug({ err }, 'The lag was not published'),
        );
      await pause(REFRESH_MS / 2, cluster.options.stopping);
    }
    this.publishing = undefined;
  }
}
