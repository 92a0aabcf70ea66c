import { pino } from 'pino';
import { LIVE_RUN } from '../../../streams/messages/runs.ts';
import type { Config } from '../../config/config.ts';
import { RIGHTS } from '../../log/kafka/admin-commands.ts';
import type { Coordinated } from '../../log/kafka/client/cluster.ts';
import { creationRefusal } from '../../log/kafka/client/create-topics.ts';
import { mayUse, topicStates } from '../../log/kafka/client/describe.ts';
import { KafkaLog } from '../../log/kafka/kafka-log.ts';
import { kafkaSettings } from '../../log/kafka/settings.ts';
import { adminCommandsFor, topicFaults } from '../../log/kafka/topic-faults.ts';
import { RunTopics } from '../../log/kafka/topics.ts';
import { universeIdsOf } from './site.ts';

const PATIENCE_MS = 5_000;
const ROLES = ['sources', 'sequencer', 'engine', 'history', 'notifier'];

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
    const missing = topics.filter(
      ({ topic }) => !states.get(topic)?.exists && states.get(topic)?.may('Describe'),
    );
    const refusal =
      missing.length > 0 &&
      (await creationRefusal(cluster, missing, settings.replicationFactor, { validateOnly: true }));
    if (refusal) faults.push(refusal.message);

    const used: Record<string, Coordinated[]> = {
      group: [
        ...ROLES.map((role) => `${settings.topicPrefix}.${role}`),
        ...runs.map((run) => run.name('inbox')),
      ].map((id) => ['group', id]),
      'transactional-id': runs.flatMap((run) =>
        ROLES.map((role): Coordinated => ['transaction', run.name(role)]),
      ),
    };
    for (const [resource, operations] of RIGHTS) {
      const refused: string[] = [];
      for (const each of used[resource] ?? [])
        if (!(await mayUse(cluster, each))) refused.push(each[1]);
      if (refused.length === 0) continue;
      const mend = adminCommandsFor(client).allow(resource, operations);
      faults.push(
        `The right ${operations.join()} is lacking on the ${resource}s ${refused.join(', ')}. Run: ${mend}`,
      );
    }
    return faults;
  } finally {
    await log.close();
  }
}
