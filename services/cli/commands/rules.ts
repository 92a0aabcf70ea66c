import type { Command } from 'commander';
import type { BacktestFlags } from '../../analysis/rules/backtest/run-backtest.ts';
import type { CheckFlags } from '../../analysis/rules/check-rules.ts';
import { DATASET_HELP, withConfigFlag, withRulesFlag, withSliceFlags } from '../shared-flags.ts';

const CHECK_EXAMPLES = `
Examples:
  tailwatch rules check
  tailwatch rules check rules.yaml --dataset us-financials`;

const BACKTEST_EXAMPLES = `
Examples:
  tailwatch rules backtest us-financials
  tailwatch rules backtest us-financials --rules rules.yaml --from 2007-01-01
  tailwatch rules backtest us-financials --episodes episodes.csv`;

export function rulesCommand(program: Command): void {
  const rules = program.command('rules').description('check alert rules, or try them on history');

  withConfigFlag(rules.command('check'))
    .description('validate a rules file, and say each rule in words')
    .argument('[file]', "the rules (default: the configuration's, or the built-in ones)")
    .option('--dataset <dataset>', 'also say which rules could never fire on this dataset')
    .addHelpText('after', CHECK_EXAMPLES)
    .action(async (file: string | undefined, flags: CheckFlags) => {
      const { checkRules } = await import('../../analysis/rules/check-rules.ts');
      await checkRules(file, flags);
    });

  withSliceFlags(withRulesFlag(rules.command('backtest')))
    .description("list each rule's episodes on a dataset's closes, and their lead on its crises")
    .argument('<dataset>', DATASET_HELP)
    .option(
      '--episodes <file>',
      'a CSV of date,name: say which of them each rule catches, beside a naive rule',
    )
    .option('--json', "print JSON, with each episode's sentence")
    .addHelpText('after', BACKTEST_EXAMPLES)
    .action(async (source: string, flags: BacktestFlags) => {
      const { runBacktest } = await import('../../analysis/rules/backtest/run-backtest.ts');
      await runBacktest(source, flags);
    });
}
