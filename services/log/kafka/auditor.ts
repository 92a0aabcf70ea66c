import { pause } from '../../platform/concurrency/condition-variable.ts';
import { Failure, messageOf } from '../../platform/errors.ts';
import type { Client } from './client/client.ts';
import { type Fault, topicFaults } from './topic-faults.ts';
import type { OwnTopic } from './topics.ts';

const EVERY_MS = 15_000;
const MOST_TOLD = 20;

/** Holds a monitor's topics to what they need, when each is first used and from then on. */
export class Auditor {
  /** What is gravely wrong now. Stopping would save no data, so the monitor goes on, and is not ready. */
  fault?: Failure;
  private readonly topics = new Map<string, OwnTopic>();
  private told = new Set<string>();

  constructor(
    private readonly client: Client,
    private readonly options: { writes: boolean },
  ) {}

  async admit(topics: readonly OwnTopic[]): Promise<void> {
    const faults = await topicFaults(this.client, topics, this.options);
    const refusal = failureOf(faults);
    if (refusal) throw refusal;
    this.tell(faults);
    for (const own of topics) this.topics.set(own.topic, own);
  }

  async keepLooking(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      await pause(EVERY_MS, signal);
      if (signal.aborted || this.topics.size === 0) continue;
      try {
        const faults = await topicFaults(this.client, [...this.topics.values()], this.options);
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
    ["Kafka's topics are not safe to use.", ...grave.slice(0, MOST_TOLD), ...more].join('\n'),
  );
}
