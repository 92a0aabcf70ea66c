import type { Command } from 'commander';
import type { ServeFlags } from '../../monitor/serve.ts';
import { withConfigFlag, withRoleFlag, withServerFlags } from '../shared-flags.ts';

export function serveCommand(program: Command): void {
  const command = program
    .command('serve')
    .description("run the live monitor; with no dataset or configuration, on the demo's universe")
    .argument('[dataset]', 'gives the firms and the hours, and warms the models up');
  withServerFlags(withConfigFlag(command), 'the log and the history (default: .tailwatch)');
  withRoleFlag(command)
    .option('--replays', 'work on the newest replay that was started with --role, not on live runs')
    .action(async (dataset: string | undefined, flags: ServeFlags) => {
      const { serve } = await import('../../monitor/serve.ts');
      await serve({ ...flags, dataset });
    });
}
