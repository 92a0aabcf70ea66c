import kafkajs, { type BrokerMetadata } from 'kafkajs';
import type { Logger } from 'pino';
import { pause } from '../../../platform/concurrency/condition-variable.ts';
import { messageOf } from '../../../platform/errors.ts';
import { groupBy } from '../../../platform/group-by.ts';
import { LogUnavailable } from '../../log.ts';
import { type Address, addressText, type Broker, type Credentials } from './connection.ts';
import { explained, firstOf, isTransient, typeOf } from './errors.ts';
import { KnownBrokers } from './known-brokers.ts';
import type { Partition } from './partition.ts';
import { Pool, type Request } from './pool.ts';

export interface ClusterOptions extends Credentials {
  brokers: Address[];
  logger: Logger;
  /** Once it aborts, an outage is no longer waited out. */
  stopping: AbortSignal;
  /** How long an answer is awaited, and an outage waited out, if that is not for ever. */
  limitMs?: number;
}

/** How long brokers that have never answered are tried for, and a topic that is not there. */
const PATIENCE_MS = 30_000;
const WARN_EVERY_MS = 30_000;
const COORDINATOR_TYPES = { group: 0, transaction: 1 };

export type Coordinated = [kind: keyof typeof COORDINATOR_TYPES, id: string];

/** Finds the broker that a request is for, and repeats the request through an outage. */
export class Cluster {
  readonly pool: Pool;
  private readonly brokers: KnownBrokers;
  private readonly leaders = new Map<string, Address[]>();
  private readonly coordinators = new Map<string, Address>();
  private hasAnswered = false;
  private warnedAt?: number;

  constructor(readonly options: ClusterOptions) {
    this.pool = new Pool(options, options.limitMs);
    this.brokers = new KnownBrokers(options.brokers, this.pool);
  }

  /** Makes the attempt, which must be safe to repeat, until Kafka grants or refuses it. */
  async persist<Answer>(
    subject: string,
    attempt: () => Promise<Answer>,
    limitMs = this.options.limitMs ?? Infinity,
  ): Promise<Answer> {
    const startedAt = performance.now();
    for (let tries = 0; ; tries++) {
      try {
        return this.answered(await attempt());
      } catch (error) {
        const [type, waitedMs] = [typeOf(error), performance.now() - startedAt];
        // The transaction before is still being wound up, which takes a millisecond or two.
        if (type === 'CONCURRENT_TRANSACTIONS') {
          await pause(Math.min(1.5 ** tries, 100));
          continue;
        }
        const isGone = type === 'UNKNOWN_TOPIC_OR_PARTITION' && tries * 1000 > PATIENCE_MS;
        if (!isTransient(error) || isGone) throw explained(error, subject);
        const isLast = this.pool.isClosed || (this.options.stopping.aborted && tries > 2);
        const isLate = waitedMs >= Math.min(limitMs, this.hasAnswered ? Infinity : PATIENCE_MS);
        if (isLast || isLate) throw this.unavailable(error);
        await this.recover(error, tries);
      }
    }
  }

  askAny<Answer>(request: Request<Answer>, timeoutMs?: number): Promise<Answer> {
    return this.brokers.askAny(request, timeoutMs);
  }

  /** Of all topics, if none is named. */
  metadata(topics: string[]): Promise<BrokerMetadata> {
    return this.brokers.metadata(topics);
  }

  /** Asks each leader about its share of the partitions, all at once. */
  askLeaders<Item extends Partition, Answer>(
    items: readonly Item[],
    request: (broker: Broker, led: Item[]) => Promise<Answer>,
    limitMs?: number,
  ): Promise<Answer[]> {
    const attempt = async (): Promise<Answer[]> => {
      const asked = (await this.byLeader(items)).map(([leader, led]) =>
        this.pool.ask(leader, (broker) => request(broker, led), limitMs),
      );
      // A repeat must not overtake a request that is still on its way.
      await Promise.allSettled(asked);
      return Promise.all(asked);
    };
    return this.persist(items[0]?.topic ?? '', attempt, limitMs);
  }

  askCoordinator<Answer>(
    [kind, id]: Coordinated,
    request: Request<Answer>,
    timeoutMs?: number,
  ): Promise<Answer> {
    return this.persist(`the ${kind} ${id}`, async () => {
      const query = { groupId: id, coordinatorType: COORDINATOR_TYPES[kind] };
      const address =
        this.coordinators.get(kind + id) ??
        (await this.askAny((broker) => broker.findGroupCoordinator(query))).coordinator;
      this.coordinators.set(kind + id, address);
      return this.pool.ask(address, request, timeoutMs);
    });
  }

  async byLeader<Item extends Partition>(items: readonly Item[]): Promise<[Address, Item[]][]> {
    const placed: [Address, Item][] = [];
    for (const item of items) {
      const leaders = this.leaders.get(item.topic) ?? (await this.locate(item.topic));
      placed.push([leaders[item.partition], item]);
    }
    const groups = groupBy(placed, ([leader]) => addressText(leader));
    return [...groups.values()].map((group) => [group[0][0], group.map(([, item]) => item)]);
  }

  /** Looks up the leader of each of the topic's partitions. */
  async locate(topic: string): Promise<Address[]> {
    const { brokers, topicMetadata } = await this.metadata([topic]);
    const leaders: Address[] = [];
    for (const { partitionId, leader } of topicMetadata[0].partitionMetadata) {
      const broker = brokers.find(({ nodeId }) => nodeId === leader);
      if (!broker) throw new kafkajs.KafkaJSError(`${topic} has a partition without a leader`);
      leaders[partitionId] = broker;
    }
    this.leaders.set(topic, leaders);
    return leaders;
  }

  unavailable(error: unknown): LogUnavailable {
    const brokers = this.options.brokers.map(addressText).join(',');
    const mend = this.hasAnswered ? '' : ' Check the address, and the TLS and SASL settings.';
    const cause = messageOf(firstOf(error)).replace(/\.$/, '');
    return new LogUnavailable(`Kafka at ${brokers} is unavailable: ${cause}.${mend}`);
  }

  private answered<Answer>(answer: Answer): Answer {
    if (this.warnedAt !== undefined) this.options.logger.info('Kafka is back');
    [this.hasAnswered, this.warnedAt] = [true, undefined];
    return answer;
  }

  private async recover(error: unknown, tries: number): Promise<void> {
    this.leaders.clear();
    this.coordinators.clear();
    const now = performance.now();
    if (tries >= 6 && now - (this.warnedAt ?? -Infinity) >= WARN_EVERY_MS) {
      this.warnedAt = now;
      this.options.logger.warn(`${this.unavailable(error).message} Trying again`);
    }
    await pause(Math.min(20 * 2 ** tries, 1000), tries > 2 ? this.options.stopping : undefined);
  }
}
