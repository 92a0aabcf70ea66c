import { Argument, type Command, InvalidArgumentError } from 'commander';
import { PUBLISHED_DATASETS } from '../../datasets/published.ts';

export function dataCommand(program: Command): void {
  const data = program.command('data').description('fetch, import and check datasets');
  data
    .command('fetch')
    .description('download a public dataset, to be used by its name')
    .addArgument(
      new Argument('<name>', 'the dataset').choices(PUBLISHED_DATASETS.map(({ id }) => id)),
    )
    .option('--url <address>', 'a mirror of the same file', webAddress)
    .addHelpText('after', '\nTAILWATCH_DATASETS names the folder that it is kept in.')
    .action(async (name: string, { url }: { url?: string }) => {
      const { fetchDataset } = await import('../../datasets/fetch.ts');
      for (const dataset of PUBLISHED_DATASETS.filter(({ id }) => id === name)) {
        const { path, wasCached } = await fetchDataset(dataset, url);
        console.log(
          `${wasCached ? 'Already fetched to' : 'Fetched to'} ${path}\n${dataset.credit}`,
        );
        console.log(`Next: tailwatch replay ${name}`);
      }
    });
}

function webAddress(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password) return text;
  throw new InvalidArgumentError('Give an http or https address, without a user or a password.');
}
