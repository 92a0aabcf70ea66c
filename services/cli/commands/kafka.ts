import type { Command } from 'commander';
import type { PlanFlags } from '../../clients/site/kafka-plan.ts';
import type { ReplaysFlags } from '../../clients/site/kafka-replays.ts';
import { integerBetween, list, topicWord } from '../flag-values.ts';
import { withConfigFlag } from '../shared-flags.ts';

const REPLAYS_EXAMPLES = `
Stop a replay before you delete it. Its points in InfluxDB stay.

Examples:
  tailwatch kafka replays --config tailwatch.yaml
  tailwatch kafka replays --config tailwatch.yaml --older-than 30 --delete`;

export function kafkaCommand(program: Command): void {
  const kafka = program
    .command('kafka')
    .description("plan a cluster's topics, and clear old replays");
  withBrokers(kafka.command('plan'))
    .description('print the topics, settings and rights that an administrator must set up')
    .option(
      '--principal <User:name>',
      "whom Kafka takes the monitor for (default: sasl's username)",
    )
    .option('--producer <User:name>', 'also let this user write ticks')
    .option(
      '--replay <name>',
      'the topics of a replay with this --name, and not the live ones',
      topicWord,
    )
    .option('--universe <id>', "this universe, and not the configuration's", topicWord)
    .action(async (flags: PlanFlags) => {
      const { printPlan } = await import('../../clients/site/kafka-plan.ts');
      await printPlan(flags);
    });
  withBrokers(kafka.command('replays'))
    .description('list the replays that have topics, or delete them')
    .argument('[runs...]', 'only these, as they are listed')
    .option(
      '--older-than <days>',
      'only those that began so long ago; never a named one',
      integerBetween(0, 36_500),
    )
    .option('--delete', 'delete their topics')
    .addHelpText('after', REPLAYS_EXAMPLES)
    .action(async (runs: string[], flags: ReplaysFlags) => {
      const { manageReplays } = await import('../../clients/site/kafka-replays.ts');
      await manageReplays(runs, flags);
    });
}

function withBrokers(command: Command): Command {
  return withConfigFlag(command).option(
    '--kafka <host:port,…>',
    "the brokers, and not the configuration's",
    list,
  );
}
