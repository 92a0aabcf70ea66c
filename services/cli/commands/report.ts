import { type Command, Option } from 'commander';
import type { ReportFlags } from '../../analysis/report/run-report.ts';
import { withDatasetFlags } from '../dataset-flags.ts';
import { date, webAddress } from '../flag-values.ts';
import {
  DATASET_HELP,
  withConfigFlag,
  withEquityIndexFlag,
  withMarketFlag,
  withRulesFlag,
} from '../shared-flags.ts';

const EXAMPLES = `
With --url, TAILWATCH_TOKEN is sent as the bearer token.

Examples:
  tailwatch report us-financials --date 2008-09-15 --out lehman.html
  tailwatch report --url http://127.0.0.1:8080 --period month --out tables.xlsx`;

const FOR_MONITORS = ['url', 'universe', 'date', 'period', 'out'];

export function reportCommand(program: Command): void {
  const command = program
    .command('report')
    .description("write a risk committee's report on a day, a week or a month")
    .argument('[dataset]', `${DATASET_HELP}; or demo`)
    .option('--url <address>', 'a running monitor, in place of a dataset', webAddress)
    .option('--universe <id>', 'with --url, which of several universes')
    .option('--date <date>', "the period's last day (default: the last close)", date)
    .addOption(
      new Option('--period <period>', 'how far it looks back')
        .choices(['day', 'week', 'month'])
        .default('day'),
    )
    .option('--out <file>', 'a page, or with .xlsx its tables for a spreadsheet', 'report.html')
    .addHelpText('after', EXAMPLES);
  withEquityIndexFlag(withMarketFlag(withRulesFlag(withConfigFlag(command))));
  withDatasetFlags(command).action(
    async (
      source: string | undefined,
      flags: ReportFlags & { url?: string; universe?: string },
    ) => {
      const { url, universe } = flags;
      if (source !== undefined && url === undefined && universe === undefined) {
        const { runReport } = await import('../../analysis/report/run-report.ts');
        return runReport(source, flags, program.args);
      }
      if (source !== undefined || url === undefined)
        return command.error('error: give either a dataset, or --url with any --universe');
      const stray = command.options.find(
        (flag) => flag.attributeName() in flags && !FOR_MONITORS.includes(flag.attributeName()),
      );
      if (stray) command.error(`error: ${stray.long ?? ''} is for a dataset, and not for --url`);
      const { fetchReport } = await import('../../clients/report/fetch-report.ts');
      await fetchReport(url, flags);
    },
  );
}
