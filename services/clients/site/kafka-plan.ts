import { LIVE_RUN, replayRun } from '../../../streams/messages/runs.ts';
import { AdminCommands, RIGHTS } from '../../log/kafka/admin-commands.ts';
import { addressText } from '../../log/kafka/client/connection.ts';
import { USUAL_REPLICAS } from '../../log/kafka/client/create-topics.ts';
import { addressOf, KAFKA_DEFAULTS } from '../../log/kafka/settings.ts';
import { noticesTopic, RunTopics } from '../../log/kafka/topics.ts';
import { configWithBrokers, type KafkaFlags, universeIdsOf } from './site.ts';

export interface PlanFlags extends KafkaFlags {
  principal?: string;
  producer?: string;
  replay?: string;
  universe?: string;
}

/** A shell script. It needs no broker and no secret, so anyone can make it for an administrator. */
export async function printPlan(flags: PlanFlags): Promise<void> {
  const config = configWithBrokers(flags);
  const settings = { ...KAFKA_DEFAULTS, replicationFactor: USUAL_REPLICAS, ...config.kafka };
  const { brokers, topicPrefix, sasl, replicationFactor } = settings;
  const principal = flags.principal ?? (sasl?.username && `User:${sasl.username}`);
  const server = addressText(addressOf(brokers[0]));
  const commands = new AdminCommands(server, topicPrefix, principal);
  const run = flags.replay === undefined ? LIVE_RUN : replayRun(flags.replay);
  const universes = flags.universe === undefined ? await universeIdsOf(config) : [flags.universe];
  const topics = [
    ...universes.flatMap((universe) =>
      new RunTopics(topicPrefix, { universe, run }).specs(settings),
    ),
    ...(run === LIVE_RUN ? [] : [noticesTopic(settings)]),
  ];
  const tickTopics = topics.map(({ topic }) => topic).filter((topic) => topic.endsWith('-ticks'));
  const feeding = (producer: string): string[] => [
    '',
    '# The right to send ticks.',
    new AdminCommands(server, topicPrefix, producer).allow('topic', ['Write'], tickTopics),
  ];
  const lines = [
    '#!/bin/sh',
    "# Needs Kafka's own tools on the PATH, and passes its arguments on to them, as in:",
    '#   sh plan.sh --command-config administrator.properties',
    `# It needs ${replicationFactor} or more brokers. With fewer, set kafka.replicationFactor.`,
    "# Kafka's warning about periods in topics' names does no harm.",
    'set -e',
    '',
    '# Topics. The monitor deletes what it no longer needs, so give them no other retention.',
    ...topics.map((spec) => commands.create(spec, replicationFactor)),
    '',
    `# Rights, on all that starts with "${topicPrefix}.". With Create on topics too, the monitor makes them itself.`,
    ...RIGHTS.map(([resource, operations]) => commands.allow(resource, operations)),
    ...(flags.producer === undefined ? [] : feeding(flags.producer)),
  ];
  console.log(lines.map((line) => (line.startsWith('kafka-') ? `${line} "$@"` : line)).join('\n'));
}
