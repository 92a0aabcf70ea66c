import type { Command } from 'commander';
import type { ReplayFlags } from '../../monitor/replay/run-replay.ts';
import { topicWord } from '../flag-values.ts';
import { DATASET_HELP, withPlayFlags, withRangeFlags, withSliceFlags } from '../shared-flags.ts';

const DEMO_EXAMPLES = `
It prints the address of its page, and runs until Ctrl+C.

Examples:
  tailwatch demo
  tailwatch demo --speed 10 --port 8081`;

const REPLAY_EXAMPLES = `
It prints the address of its page, and runs until Ctrl+C.

Examples:
  tailwatch replay us-financials --from 2007-06-01 --to 2009-06-30
  tailwatch replay prices.csv --market SPX --speed max --ticks-per-day 0`;

export function demoCommand(program: Command): void {
  const command = program
    .command('demo')
    .description('replay a built-in, simulated crisis of fictional firms; works offline')
    .addHelpText('after', DEMO_EXAMPLES);
  withPlayFlags(withRangeFlags(command), 2).action(async (flags: ReplayFlags) => {
    const { replayDemo } = await import('../../monitor/replay/run-replay.ts');
    await replayDemo(flags);
  });
}

export function replayCommand(program: Command): void {
  const command = program
    .command('replay')
    .description('stream a dataset through the monitor, and keep serving at its end')
    .argument('<dataset>', DATASET_HELP)
    .option(
      '--name <name>',
      'name the run, so that its Kafka topics can be made beforehand',
      topicWord,
    )
    .addHelpText('after', REPLAY_EXAMPLES);
  withPlayFlags(withSliceFlags(command), 5).action(async (source: string, flags: ReplayFlags) => {
    const { replayDataset } = await import('../../monitor/replay/run-replay.ts');
    await replayDataset(source, flags);
  });
}
