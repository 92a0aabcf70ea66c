import { Argument, type Command, Option } from 'commander';
import type { CheckFlags } from '../../data/datasets/check/run-check.ts';
import { PUBLISHED_DATASETS } from '../../data/datasets/published.ts';
import type { ImportFlags } from '../../data/datasets/run-import.ts';
import { withDatasetFlags } from '../dataset-flags.ts';
import { list, webAddress, word } from '../flag-values.ts';

const FETCH_EXAMPLE = `
It is kept in your cache folder, or in the one that TAILWATCH_DATASETS names.

Example:
  tailwatch data fetch us-financials`;

const IMPORT_EXAMPLES = `
Examples:
  tailwatch data import downloads/ spx.txt --out banks
  tailwatch data import cds.xlsx --sector insurer --time-zone Europe/Berlin`;

const CHECK_EXAMPLES = `
Examples:
  tailwatch data check banks
  tailwatch data check banks --mend >> banks/dataset.yaml`;

export function dataCommand(program: Command): void {
  const data = program.command('data').description('fetch, import, update and check datasets');
  for (const register of [fetchCommand, importCommand, updateCommand, checkCommand]) register(data);
}

function fetchCommand(data: Command): void {
  data
    .command('fetch')
    .description('download a public dataset, to be used by its name')
    .addArgument(
      new Argument('<name>', 'the dataset').choices(PUBLISHED_DATASETS.map(({ id }) => id)),
    )
    .option('--url <address>', 'a mirror of the same file', webAddress)
    .addHelpText('after', FETCH_EXAMPLE)
    .action(async (name: string, { url }: { url?: string }) => {
      const { fetchDataset } = await import('../../data/datasets/fetch.ts');
      for (const dataset of PUBLISHED_DATASETS.filter(({ id }) => id === name)) {
        const { path, wasCached } = await fetchDataset(dataset, url);
        console.log(
          `${wasCached ? 'Already fetched to' : 'Fetched to'} ${path}\n${dataset.credit}`,
        );
        console.log(`Next: tailwatch replay ${name}`);
      }
    });
}

function importCommand(data: Command): void {
  const command = data
    .command('import')
    .description('make a dataset folder from your own files, and say what each was taken to hold')
    .argument('<files...>', 'CSV, text, gzip or .xlsx files, or folders of them')
    .option('--out <folder>', 'the folder to make (default: <first name>-dataset)')
    .option('--replace', 'write over an earlier dataset in that folder')
    .option('--name <name>', "the universe's name (default: the folder's)")
    .option('--sector <name>', 'bank, insurer or another word, for firms that have none', word)
    .option('--money-unit <unit>', 'what amounts are counted in, such as "EUR million"', word)
    .addHelpText('after', IMPORT_EXAMPLES)
    .action(async (sources: string[], flags: ImportFlags) => {
      const { runImport } = await import('../../data/datasets/run-import.ts');
      await runImport(sources, flags);
    });
  withIndexFlags(command);
}

function updateCommand(data: Command): void {
  data
    .command('update')
    .description("bring a dataset folder up to date from its configuration's sources")
    .argument('<dataset>', 'the folder')
    .option('--config <file>', "the YAML configuration (default: the folder's tailwatch.yaml)")
    .action(async (folder: string, { config }: { config?: string }) => {
      const { runUpdate } = await import('../../clients/sources/run-update.ts');
      await runUpdate(folder, config);
    });
}

function checkCommand(data: Command): void {
  const command = data
    .command('check')
    .description(
      'report coverage, gaps, frozen series, spikes, likely splits and possible measures',
    )
    .argument('<dataset...>', 'a dataset, or any files that would import')
    .option('--json', 'print JSON, with every finding')
    .addOption(
      new Option('--mend', 'print mends for the end of dataset.yaml; nothing is changed').conflicts(
        'json',
      ),
    )
    .addHelpText('after', CHECK_EXAMPLES)
    .action(async (sources: string[], flags: CheckFlags) => {
      const { runDataCheck } = await import('../../data/datasets/check/run-check.ts');
      await runDataCheck(sources, flags);
    });
  withIndexFlags(command);
}

function withIndexFlags(command: Command): void {
  withDatasetFlags(
    command
      .option('--market <id>', 'the instrument that is the market index, or none')
      .option('--indices <ids>', 'further instruments that are indices, and not firms', list),
  );
}
