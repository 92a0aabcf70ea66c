import type { Command } from 'commander';
import type { DipOptions } from '../../analysis/dip/run-dip.ts';
import { integerBetween, numberBetween } from '../flag-values.ts';
import { withReadingFlags } from '../reading-flags.ts';

const EXAMPLE = `
The file has a row for each firm, and from 1 to 12 loadings on the common factors:

  id,liabilities,recovery,pd,loading_1,loading_2
  ALDER,450,0.6,0.021,0.56,-0.18
  BIRCH,120,0.75,0.007,0.40,0.21

The output is CSV: measure,subject,value,standard_error.

Example:
  tailwatch dip portfolio.csv --rate 0.02 --precision 0.001`;

export function dipCommand(program: Command): void {
  const command = program
    .command('dip')
    .description('work out the distress insurance premium of one portfolio')
    .argument('<portfolio.csv>', 'the firms, or - for standard input')
    .requiredOption(
      '--rate <fraction>',
      'the risk-free rate, as 0.02 for 2%',
      numberBetween(-0.2, 1),
    )
    .option(
      '--precision <fraction>',
      "the relative standard error wanted for the system's DIP",
      numberBetween(0.00001, 1),
      0.002,
    )
    .option(
      '--seed <number>',
      'fixes the random numbers',
      integerBetween(0, Number.MAX_SAFE_INTEGER),
      1,
    )
    .addHelpText('after', EXAMPLE)
    .action(async (path: string, options: DipOptions) => {
      const { runDip } = await import('../../analysis/dip/run-dip.ts');
      await runDip(path, options);
    });
  withReadingFlags(command);
}
