import { type Command, InvalidArgumentError, Option } from 'commander';
import { isDate } from '../../../streams/dates.ts';
import type { Crisis } from '../../../streams/messages/universe.ts';
import { SECTION_NAMES, type SectionName } from '../../analysis/validate/options.ts';
import type { ValidateFlags } from '../../analysis/validate/run-validate.ts';
import { withDatasetFlags } from '../dataset-flags.ts';
import { integerBetween, list } from '../flag-values.ts';
import { DATASET_HELP, withDateFlags, withMarketFlag } from '../shared-flags.ts';

const EXAMPLES = `
Examples:
  tailwatch validate us-financials
  tailwatch validate us-financials --sections var,volatility --from 2007-01-01`;

export function validateCommand(program: Command): void {
  const command = program
    .command('validate')
    .description('test the models out of sample; print a summary and write an HTML report')
    .argument('<dataset>', `${DATASET_HELP}; or demo`);
  withMarketFlag(withDateFlags(command))
    .option('--out <file>', 'where to write the report', 'validation.html')
    .addOption(
      new Option('--sections <names>', `only these of ${SECTION_NAMES.join(', ')}`)
        .argParser(sections)
        .default(SECTION_NAMES, 'all'),
    )
    .option(
      '--holdings <firms>',
      "equal holdings for the adjusted VaR (default: the configuration's, or the first three firms)",
      list,
    )
    .option('--crisis <from..to>', "a crisis, in place of the dataset's; may be repeated", crises)
    .option('--dip-days <number>', 'how many days DIP is tested on', integerBetween(1, 250), 24)
    .addHelpText('after', EXAMPLES);
  withDatasetFlags(command).action(async (source: string, flags: ValidateFlags) => {
    const { runValidate } = await import('../../analysis/validate/run-validate.ts');
    await runValidate(source, flags);
  });
}

function sections(text: string): SectionName[] {
  const names = new Set(list(text));
  const known = SECTION_NAMES.filter((name) => names.has(name));
  if (known.length === names.size) return known;
  throw new InvalidArgumentError(`Give one or more of ${SECTION_NAMES.join(', ')}.`);
}

function crises(text: string, before: Crisis[] = []): Crisis[] {
  const dates = text.split('..');
  const [from, to] = dates;
  if (dates.length === 2 && dates.every(isDate) && from <= to) {
    return [...before, { name: `Crisis from ${from}`, from, to }];
  }
  throw new InvalidArgumentError('Give its first and last day, such as 2008-09-01..2009-03-09.');
}
