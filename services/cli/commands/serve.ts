import type { Command } from 'commander';
import { LIVE_ROLE_NAMES } from '../../config/role-names.ts';
import type { ServeFlags } from '../../monitor/live/serve.ts';
import { withConfigFlag, withRoleFlag, withServerFlags } from '../shared-flags.ts';

const EXAMPLES = `
It takes ticks from the configuration's sources, from tailwatch feed, and at
POST /api/v1/ticks. To listen beyond this machine it needs server.signOn, or
tokens: set TAILWATCH_TOKENS to name:scope+scope:secret.

Examples:
  tailwatch serve
  tailwatch serve --config us-banks/tailwatch.yaml
  tailwatch serve banks --rules rules.yaml --data-dir banks-data
  tailwatch serve --config tailwatch.yaml --kafka 127.0.0.1:9092`;

export function serveCommand(program: Command): void {
  const command = program
    .command('serve')
    .description("run the live monitor; with no dataset or configuration, on the demo's universe")
    .argument('[dataset]', 'gives the firms and the hours, and warms the models up');
  withServerFlags(
    withConfigFlag(command),
    'where the log and the history are kept (default: .tailwatch)',
  );
  withRoleFlag(command, LIVE_ROLE_NAMES)
    .option('--replays', 'with --kafka, play the roles for a replay that another process feeds')
    .addHelpText('after', EXAMPLES)
    .action(async (dataset: string | undefined, flags: ServeFlags) => {
      const { serve } = await import('../../monitor/live/serve.ts');
      await serve({ ...flags, dataset });
    });
}
