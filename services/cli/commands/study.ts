import { type Command, Option } from 'commander';
import {
  METHODS,
  QUESTIONS,
  type StudyFlags,
  type StudyName,
  USUAL_TERMS,
} from '../../analysis/studies/options.ts';
import { withDatasetFlags } from '../dataset-flags.ts';
import { list } from '../flag-values.ts';
import {
  DATASET_HELP,
  withDateFlags,
  withEquityIndexFlag,
  withMarketFlag,
} from '../shared-flags.ts';

const EXAMPLES = `
Examples:
  tailwatch study drivers us-financials --out drivers.html
  tailwatch study panel us-financials --explain srisk --by size,leverage --table rows.csv
  tailwatch study procyclicality us-financials --json
  tailwatch study merger us-financials --firms BAC,LEH --to 2008-09-12`;

const OWN_FLAGS: Record<StudyName, (command: Command) => Command> = {
  drivers: (command) => command,
  panel: (command) =>
    command
      .option('--explain <measure>', 'a measure of firms, or a trait (default: mes)')
      .option(
        '--by <names>',
        `measures, traits or size (default: the file's traits, or ${USUAL_TERMS.join(',')})`,
        list,
      )
      .option('--traits <file>', 'a table of firm, an optional date, and a column for each trait')
      .addOption(new Option('--method <name>', 'the estimator (default: fixed)').choices(METHODS)),
  procyclicality: withEquityIndexFlag,
  merger: (command) =>
    command.option(
      '--firms <names>',
      'two or more firms, or a group such as sector:bank (default: the ten largest)',
      list,
    ),
};

export function studyCommand(program: Command): void {
  const studies = program
    .command('study')
    .description("run one of the papers' analyses on a dataset's readings")
    .addHelpText('after', EXAMPLES);
  for (const name of Object.keys(QUESTIONS) as StudyName[]) {
    const command = studies
      .command(name)
      .description(QUESTIONS[name])
      .argument('<dataset>', `${DATASET_HELP}; or demo`);
    withMarketFlag(withDateFlags(OWN_FLAGS[name](command)))
      .option('--json', 'print JSON in place of the tables')
      .option('--out <file>', 'also write the study as HTML')
      .option('--table <file>', 'also write the rows that were fitted, as CSV');
    withDatasetFlags(command).action(async (source: string, flags: StudyFlags) => {
      const { runStudy } = await import('../../analysis/studies/run-study.ts');
      await runStudy(name, source, flags);
    });
  }
}
