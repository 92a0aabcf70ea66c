import kafkajs, { type BrokerMetadata } from 'kafkajs';
import { type Address, addressText } from './connection.ts';
import type { Pool, Request } from './pool.ts';

/** Longer than a fetch waits for news. */
const SLOW_MS = 3_000;
const PROBE_MS = 1_500;
const LOOK_EVERY_MS = 500;

/** The configured brokers and all that they have told of, with the last to answer first. */
export class KnownBrokers {
  private order: Address[];
  private readonly suspects = new Set<string>();

  constructor(
    configured: readonly Address[],
    private readonly pool: Pool,
  ) {
    this.order = [...configured];
    const timer = setInterval(() => this.lookForFrozen(timer), LOOK_EVERY_MS).unref();
  }

  /** Asks the first that answers. */
  async askAny<Answer>(
    request: Request<Answer>,
    timeoutMs?: number,
    among = this.order,
  ): Promise<Answer> {
    for (const broker of among.slice(0, -1)) {
      try {
        return await this.pool.ask(broker, request, timeoutMs);
      } catch (error) {
        if (!(error instanceof kafkajs.KafkaJSConnectionError)) throw error;
        this.putLast(broker);
      }
    }
    return this.pool.ask(among[among.length - 1], request, timeoutMs);
  }

  async metadata(topics: string[]): Promise<BrokerMetadata> {
    const metadata = await this.askAny((broker) => broker.metadata(topics));
    const known = new Set(this.order.map(addressText));
    this.order = [
      ...this.order,
      ...metadata.brokers.filter((each) => !known.has(addressText(each))),
    ];
    return metadata;
  }

  private lookForFrozen(timer: NodeJS.Timeout): void {
    if (this.pool.isClosed) clearInterval(timer);
    for (const broker of this.order.length > 1 ? this.pool.slowerThan(SLOW_MS) : []) {
      const name = addressText(broker);
      if (this.suspects.has(name)) continue;
      this.suspects.add(name);
      void this.dropIfFrozen(broker)
        .catch(() => undefined)
        .finally(() => this.suspects.delete(name));
    }
  }

  /**
   * A frozen broker keeps its sockets open, so its requests would wait out their timeout. It is given
   * up once it does not answer and the others no longer list it, which is when its partitions have moved.
   */
  private async dropIfFrozen(suspect: Address): Promise<void> {
    const isOther = (broker: Address): boolean => addressText(broker) !== addressText(suspect);
    const answers = await this.pool
      .ask(suspect, (broker) => broker.apiVersions(), PROBE_MS)
      .catch(() => undefined);
    if (answers) return;
    this.putLast(suspect);
    const { brokers } = await this.askAny(
      (broker) => broker.metadata([]),
      PROBE_MS,
      this.order.filter(isOther),
    );
    if (brokers.every(isOther)) this.pool.drop(suspect, 'the broker has left the cluster');
  }

  private putLast(broker: Address): void {
    const isOther = (each: Address): boolean => addressText(each) !== addressText(broker);
    this.order = [...this.order.filter(isOther), broker];
  }
}
