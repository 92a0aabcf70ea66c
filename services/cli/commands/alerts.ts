import type { Command } from 'commander';
import type { FollowFlags } from '../../clients/alerts/follow-alerts.ts';
import { withUrlFlag } from '../shared-flags.ts';

const EXAMPLES = `
It runs until Ctrl+C. If the connection drops, it resumes with no gap and no repeat.
TAILWATCH_TOKEN is sent as the bearer token.

Examples:
  tailwatch alerts --since 0
  tailwatch alerts --severity critical --json | jq .summary`;

export function alertsCommand(program: Command): void {
  withUrlFlag(program.command('alerts'))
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
}
