import type { Command } from 'commander';
import type { ReplayFlags } from '../../replay/run-replay.ts';
import { DATASET_HELP, withPlayFlags, withRangeFlags, withStudyFlags } from '../shared-flags.ts';

export function demoCommand(program: Command): void {
  const command = program
    .command('demo')
    .description('replay a built-in, simulated crisis of fictional firms; works offline');
  withPlayFlags(withRangeFlags(command), 2).action(async (flags: ReplayFlags) => {
    const { replayDemo } = await import('../../replay/run-replay.ts');
    await replayDemo(flags);
  });
}

export function replayCommand(program: Command): void {
  const command = program
    .command('replay')
    .description('stream a dataset through the monitor, and keep serving at its end')
    .argument('<dataset>', DATASET_HELP);
  withPlayFlags(withStudyFlags(command), 5).action(async (source: string, flags: ReplayFlags) => {
    const { replayDataset } = await import('../../replay/run-replay.ts');
    await replayDataset(source, flags);
  });
}
