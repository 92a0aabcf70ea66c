import { type Command, Option } from 'commander';
import type { ComputeFlags } from '../../analysis/compute/compute.ts';
import { DATASET_HELP, withSliceFlags } from '../shared-flags.ts';

const EXAMPLES = `
Examples:
  tailwatch compute us-financials --measures dip,srisk --out closes.csv
  tailwatch compute prices.csv --market SPX --from 2020-01-02 --details`;

export function computeCommand(program: Command): void {
  const command = program
    .command('compute')
    .description("write a dataset's close readings as CSV: date,measure,subject,value")
    .argument('<dataset>', `${DATASET_HELP}; or demo`);
  withSliceFlags(command)
    .option('--out <file>', 'write here (default: standard output)')
    .addOption(
      new Option(
        '--wide',
        'a row for each day and a column for each measure:subject; a workbook if --out ends in .xlsx',
      ).conflicts('details'),
    )
    .option('--details', 'add standard errors and statuses, and a row for each absent reading')
    .addHelpText('after', EXAMPLES)
    .action(async (source: string, flags: ComputeFlags) => {
      const { compute } = await import('../../analysis/compute/compute.ts');
      await compute(source, flags);
    });
}
