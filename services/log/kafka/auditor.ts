import { pause } from '../../platform/concurrency/condition-variable.ts';
import { Failure, messageOf } from '../../platform/errors.ts';
import type { Client } from './client/client.ts';
import { roleFaults, type RoleResource } from './role-faults.ts';
import { type Fault, topicFaults } from './topic-faults.ts';
import type { OwnTopic } from './topics.ts';

const EVERY_MS = 15_000;
const MOST_TOLD = 20;

/** Holds a monitor's topics and rights to what they need, when each is first used and from then on. */
export class Auditor {
  /** What is gravely wrong now. Stopping would save no data, so the monitor goes on, and is not ready. */
  fault?: Failure;
  private readonly topics = new Map<string, OwnTopic>();
  private readonly resources: RoleResource[] = [];
  private told = new Set<string>();

  constructor(
    private readonly client: Client,
    private readonly options: { writes: boolean },
  ) {}

  async admitTopics(topics: readonly OwnTopic[]): Promise<void> {
    this.admit(await topicFaults(this.client, topics, this.options));
    for (const own of topics) this.topics.set(own.topic, own);
  }

  /** A process that only stands by would otherwise learn of a lacking right when it is needed. */
  async admitRole(resources: readonly RoleResource[]): Promise<void> {
    this.admit(await roleFaults(this.client, resources));
    this.resources.push(...resources);
  }

  async keepLooking(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      await pause(EVERY_MS, signal);
      if (signal.aborted || this.topics.size === 0) continue;
      try {
        const faults = [
          ...(await topicFaults(this.client, [...this.topics.values()], this.options)),
          ...(await roleFaults(this.client, this.resources)),
        ];
        this.tell(faults);
        [this.fault, this.told] = [failureOf(faults), new Set(faults.map(({ text }) => text))];
      } catch (error) {
        // An outage is reported by those whom it holds up.
        this.client.cluster.options.logger.debug(
          `The topics were not checked: ${messageOf(error)}`,
        );
      }
    }
  }

  private admit(faults: readonly Fault[]): void {
    const refusal = failureOf(faults);
    if (refusal) throw refusal;
    this.tell(faults);
  }

  private tell(faults: readonly Fault[]): void {
    const { logger } = this.client.cluster.options;
    for (const { text, isGrave } of faults) {
      if (this.told.size < this.told.add(text).size) logger[isGrave ? 'error' : 'warn'](text);
    }
  }
}

function failureOf(faults: readonly Fault[]): Failure | undefined {
  const grave = faults.filter(({ isGrave }) => isGrave).map(({ text }) => text);
  if (grave.length === 0) return undefined;
  const more = grave.length > MOST_TOLD ? ['tailwatch doctor lists the rest.'] : [];
  return new Failure(
    ['Kafka is not safe to use as it is set up.', ...grave.slice(0, MOST_TOLD), ...more].join('\n'),
  );
}
