import type { Command } from 'commander';
import type { FollowFlags } from '../../clients/alerts/follow-alerts.ts';
import { withUrlFlag } from '../shared-flags.ts';

const EXAMPLES = `
It runs until Ctrl+C. If the connection drops, it resumes with no gap and no repeat.
TAILWATCH_TOKEN is sent as the bearer token.

Examples:
  tailwatch alerts --since 0
  tailwatch alerts --severity critical --json | jq .summary`;

const TEST_HELP = `
It needs no running monitor, but the same TAILWATCH_RECEIVER_… variables.
The exit code is 1 if the receiver did not take it.`;

export function alertsCommand(program: Command): void {
  const alerts = withUrlFlag(program.command('alerts'))
    .description("follow a running monitor's alerts")

    .option('--universe <id>', 'only this universe')
    .option('--since <cursor>', 'first show what came after this cursor; 0 for all')
    .option('--severity <names>', 'only these: warning, critical')
    .option('--rule <names>', 'only these rules, with commas between')
    .option('--measure <names>', 'only these measures')
    .option('--subject <ids>', 'only these subjects')
    .option('--json', 'write each alert whole, as a line of JSON')
    .addHelpText('after', EXAMPLES)
    .action(async (flags: FollowFlags) => {
      const { followAlerts } = await import('../../clients/alerts/follow-alerts.ts');
      await followAlerts(flags);
    });
  alerts
    .command('test')
    .description('send a receiver one notification, marked as a test, and say what came back')
    .argument('<receiver>', 'its name in the configuration')
    .requiredOption('--config <file>', 'the YAML configuration')
    .addHelpText('after', TEST_HELP)
    .action(async (name: string, { config }: { config: string }) => {
      const { testReceiver } = await import('../../clients/alerts/test-receiver.ts');
      await testReceiver(name, config);
    });
}
