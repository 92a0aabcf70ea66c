import { pause } from '../../../platform/concurrency/condition-variable.ts';
import { groupBy } from '../../../platform/group-by.ts';
import type { Cluster } from './cluster.ts';
import type { Address } from './connection.ts';
import { fetchFrom, type Position } from './fetch.ts';
import { nameOf } from './partition.ts';
import type { Fetched } from './record-batch.ts';

/** Every shared fetch ends on a multiple of this, so that quiet ones return together and merge. */
const ROUND_MS = 2_000;
const GATHER_MS = 3;
const SOLE_WAIT_MS = 100;

interface Waiter extends Position {
  signal: AbortSignal;
  /** With nothing, the waiter is to fetch by itself, which sorts out whatever went wrong. */
  answer: (fetched?: Fetched) => void;
}

/**
 * Reads partitions, only as fast as its callers ask. Those who wait for news share a fetch, so a
 * process holds a connection for each busy partition, and one more for all the quiet ones.
 */
export class Fetcher {
  private waiting: Waiter[] = [];

  constructor(private readonly cluster: Cluster) {}

  /** What follows the position, which may be nothing. */
  async fetch(position: Position, maxBytes?: number): Promise<Fetched> {
    const [fetched] = await this.cluster.askLeaders([position], async (broker) => {
      const [outcome] = await fetchFrom(broker, [position], SOLE_WAIT_MS, maxBytes);
      if (outcome instanceof Error) throw outcome;
      return outcome;
    });
    return fetched;
  }

  /** The same, but waits for something to come, or for the signal. */
  async next(position: Position, signal: AbortSignal): Promise<Fetched> {
    const nothing = { records: [], nextOffset: position.offset };
    if (signal.aborted) return nothing;
    const shared = await new Promise<Fetched | undefined>((resolve) => {
      const giveUp = (): void => resolve(nothing);
      const answer = (fetched?: Fetched): void => {
        signal.removeEventListener('abort', giveUp);
        resolve(fetched);
      };
      signal.addEventListener('abort', giveUp);
      this.enqueue([{ ...position, signal, answer }]);
    });
    return shared ?? this.fetch(position);
  }

  private enqueue(waiters: readonly Waiter[]): void {
    if (waiters.length === 0) return;
    if (this.waiting.length === 0) setImmediate(() => void this.dispatch());
    this.waiting.push(...waiters);
  }

  private async dispatch(): Promise<void> {
    const waiters = this.waiting.filter(({ signal }) => !signal.aborted);
    this.waiting = [];
    // A request names a partition once, so those who want it from another offset go in the next.
    const [now, later]: Waiter[][] = [[], []];
    for (const same of groupBy(waiters, nameOf).values()) {
      for (const waiter of same) (waiter.offset === same[0].offset ? now : later).push(waiter);
    }
    this.enqueue(later);
    try {
      for (const [leader, led] of await this.cluster.byLeader(now)) void this.share(leader, led);
    } catch {
      for (const { answer } of now) answer();
    }
  }

  private async share(leader: Address, waiters: readonly Waiter[]): Promise<void> {
    const groups = [...groupBy(waiters, nameOf).values()];
    const positions = groups.map(([first]) => first);
    const waitMs = ROUND_MS - (Date.now() % ROUND_MS);
    const outcomes = await this.cluster.pool
      .ask(leader, (broker) => fetchFrom(broker, positions, waitMs))
      .catch(() => []);
    const unanswered = groups.flatMap((group, index) => {
      const outcome = outcomes.at(index);
      const fetched = outcome instanceof Error ? undefined : outcome;
      if (fetched?.nextOffset === group[0].offset) return group;
      for (const { answer } of group) answer(fetched);
      return [];
    });
    if (unanswered.length === waiters.length) await pause(GATHER_MS);
    this.enqueue(unanswered);
  }
}
