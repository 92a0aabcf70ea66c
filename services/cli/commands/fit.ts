import { type Command, Option } from 'commander';
import { ERROR_LAWS, MOST_LAGS } from '../../../models/volatility/garch.ts';
import type { FitOptions } from '../../analysis/fit/run-fit.ts';
import { integerBetween, list, numberBetween } from '../flag-values.ts';
import { withReadingFlags } from '../reading-flags.ts';

const EXAMPLES = `
The monitor itself fits gjr and cdcc, unless its settings say otherwise.

Examples:
  tailwatch fit dem2gbp.csv --model garch
  tailwatch fit dem2gbp.csv --lags 3 --errors skewed-t
  tailwatch fit car-makers.csv --columns toyota,nissan --scale 100 --model garch --dcc engle`;

export function fitCommand(program: Command): void {
  const command = program
    .command('fit')
    .description('fit GARCH and DCC models to daily returns, and print their parameters')
    .argument(
      '<returns.csv>',
      'a file of series, with or without dates, or a dataset; - for a pipe',
    )
    .option('--columns <a,b>', 'the series to fit (default: all)', list)
    .option('--scale <factor>', 'multiply returns, by 100 for percent', numberBetween(1e-6, 1e6), 1)
    .option('--prices', 'the columns are prices: fit their log changes')
    .addOption(
      new Option('--model <name>', 'only this volatility model; by default, both').choices([
        'gjr',
        'garch',
      ]),
    )
    .option(
      '--lags <p>',
      'the lags of an AR(p) mean; 0 for a constant',
      integerBetween(0, MOST_LAGS),
      0,
    )
    .addOption(
      new Option('--errors <law>', "the errors' distribution")
        .choices(ERROR_LAWS)
        .default('normal'),
    )
    .addOption(
      new Option('--dcc <name>', 'only this correlation model; by default, both').choices([
        'cdcc',
        'engle',
      ]),
    )
    .addOption(
      new Option(
        '--start <day>',
        "which day starts from the sample's variance; first-day matches rugarch",
      )
        .choices(['presample', 'first-day'])
        .default('presample'),
    )
    .option('--json', 'print JSON, with every digit')
    .addHelpText('after', EXAMPLES)
    .action(async (path: string, options: FitOptions) => {
      const { runFit } = await import('../../analysis/fit/run-fit.ts');
      await runFit(path, options);
    });
  withReadingFlags(command);
}
