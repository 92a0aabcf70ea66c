import { type Command, InvalidArgumentError, Option } from 'commander';
import { TICK_COLUMNS, type TickOptions, TIME_UNITS } from '../../clients/feed/options.ts';
import type { FeedFlags } from '../../clients/feed/run-feed.ts';
import { isShortName, SHORT_NAME } from '../../platform/config/short-name.ts';
import { withDatasetFlags } from '../dataset-flags.ts';
import { date, list, numberBetween } from '../flag-values.ts';
import { withUrlFlag } from '../shared-flags.ts';

const EXAMPLES = `
TAILWATCH_TOKEN is sent as the bearer token.
The exit code is 2 if any row was unreadable or rejected.

Examples:
  my-vendor-client | tailwatch feed
  tailwatch feed aig.csv.gz bac.csv.gz --columns time,price --date 2013-10-08 \\
    --time-zone America/New_York --price-scale 10000 --close 2013-10-08
  tailwatch feed prices.csv --closes --from 2024-03-04`;

export function feedCommand(program: Command): void {
  const command = withUrlFlag(program.command('feed'))
    .description('send ticks, or missed closes, to a running monitor')
    .argument(
      '[files...]',
      'CSV or NDJSON, gzipped or not, merged by time (default: standard input)',
    )

    .option('--universe <id>', 'which universe, if the monitor has several', universeId)
    .option('--kafka <host:port,…>', "write to the universe's tick topic instead", list)
    .option('--config <file>', 'with --kafka, the configuration that has its prefix, TLS and SASL')
    .option('--print', 'send nothing, but write the messages as NDJSON')
    .option(
      '--columns <names>',
      `from the left: ${TICK_COLUMNS.join(', ')}, or - to skip one`,
      columns,
    )
    .option('--instrument <id>', "the instrument of rows that name none (default: the file's name)")
    .option('--date <date>', 'the date of rows that have only a time of day', date)
    .addOption(
      new Option(
        '--time-unit <unit>',
        'the unit of times given as a count since midnight (default: ms)',
      ).choices(TIME_UNITS),
    )
    .option('--price-scale <factor>', 'divide prices by this', numberBetween(1e-9, 1e12))
    .option('--close <date>', 'close this day after the last tick', date)
    .option('--closes', "the files are a dataset: send each day's official close")
    .option('--from <date>', 'with --closes, the first day that was missed', date)
    .option('--to <date>', 'with --closes, the last day to send', date)
    .addHelpText('after', EXAMPLES)
    .action(async (paths: string[], flags: FeedFlags) => {
      const { runFeed } = await import('../../clients/feed/run-feed.ts');
      await runFeed(paths, flags);
    });
  withDatasetFlags(command);
}

function universeId(text: string): string {
  if (isShortName(text)) return text;
  throw new InvalidArgumentError(`Give ${SHORT_NAME}.`);
}

function columns(text: string): TickOptions['columns'] {
  const names = list(text).map((name) =>
    name === '-' ? name : TICK_COLUMNS.find((known) => known === name),
  );
  const named = names.filter((name) => name !== '-');
  const hasLevel = named.some((name) => name === 'price' || name === 'bid' || name === 'spreadBp');
  if (
    names.every((name) => name !== undefined) &&
    named.includes('time') &&
    hasLevel &&
    new Set(named).size === named.length
  )
    return names;
  throw new InvalidArgumentError(
    `Give time and a level, each once, from: ${TICK_COLUMNS.join(', ')}, and - to skip.`,
  );
}
