import { pino } from 'pino';
import { LIVE_RUN } from '../../../streams/messages/runs.ts';
import type { Config } from '../../config/config.ts';
import { creationRefusal } from '../../log/kafka/client/create-topics.ts';
import { topicStates } from '../../log/kafka/client/describe.ts';
import { KafkaLog } from '../../log/kafka/kafka-log.ts';
import { resourcesOfRole, roleFaults } from '../../log/kafka/role-faults.ts';
import { kafkaSettings } from '../../log/kafka/settings.ts';
import { topicFaults } from '../../log/kafka/topic-faults.ts';
import { RunTopics } from '../../log/kafka/topics.ts';
import { LIVE_ROLE_NAMES } from '../../config/role-names.ts';
import { universeIdsOf } from './site.ts';

const PATIENCE_MS = 5_000;

/** All that would keep a monitor from starting on its Kafka, or from being safe there. */
export async function kafkaFaults(config: Config): Promise<string[]> {
  const settings = kafkaSettings(config.kafka ?? {}, config.locate);
  const runs = (await universeIdsOf(config)).map(
    (universe) => new RunTopics(settings.topicPrefix, { universe, run: LIVE_RUN }),
  );
  const log = new KafkaLog(settings, pino({ level: 'silent' }), PATIENCE_MS);
  const { client } = log;
  const { cluster } = client;
  try {
    const topics = runs.flatMap((run) => run.specs(settings));
    const faults = (await topicFaults(client, topics, { writes: true })).map(({ text }) => text);
    const states = await topicStates(
      cluster,
      topics.map(({ topic }) => topic),
    );
    if (topics.every(({ topic }) => !states.get(topic)?.may('Describe'))) {
      return [
        `This user may not see ${topics[0].topic}, nor any other of the monitor's topics. ` +
          'Have the administrator run the script that tailwatch kafka plan prints.',
      ];
    }
    const missing = topics.filter(
      ({ topic }) => !states.get(topic)?.exists && states.get(topic)?.may('Describe'),
    );
    const refusal =
      missing.length > 0 &&
      (await creationRefusal(cluster, missing, settings.replicationFactor, { validateOnly: true }));
    if (refusal) faults.push(refusal.message);

    const roles = LIVE_ROLE_NAMES.filter((role) => role !== 'gateway');
    const resources = runs.flatMap((run) => roles.flatMap((role) => resourcesOfRole(run, role)));
    return [...faults, ...(await roleFaults(client, resources)).map(({ text }) => text)];
  } finally {
    await log.close();
  }
}
