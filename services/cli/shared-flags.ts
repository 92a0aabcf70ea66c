import { type Command, InvalidArgumentError } from 'commander';
import { ROLE_NAMES } from '../config/role-names.ts';
import { withDatasetFlags } from './dataset-flags.ts';
import { equityIndex } from './equity-index-flag.ts';
import { date, integerBetween, list, numberBetween, webAddress } from './flag-values.ts';

export const DATASET_HELP =
  "a fetched dataset's name, a dataset folder, a workbook, or a CSV of prices";

export function withConfigFlag(command: Command): Command {
  return command.option('--config <file>', 'the YAML configuration');
}

export function withUrlFlag(command: Command): Command {
  return command.option(
    '--url <address>',
    "the monitor's address",
    webAddress,
    'http://127.0.0.1:8080',
  );
}

export function withRulesFlag(command: Command): Command {
  return command.option(
    '--rules <file>',
    "the alert rules (default: the configuration's, or built in)",
  );
}

export function withDateFlags(command: Command): Command {
  return withConfigFlag(command)
    .option('--from <date>', 'the first day; earlier days only warm the models up', date)
    .option('--to <date>', 'the last day', date);
}

export function withRangeFlags(command: Command): Command {
  const help = 'names from `tailwatch measures`, with commas between; or default, or all';
  return withDateFlags(command).option('--measures <names>', help, list);
}

export function withMarketFlag(command: Command): Command {
  return command.option('--market <id>', 'the instrument that is the market index');
}

export function withEquityIndexFlag(command: Command): Command {
  return command.option(
    '--equity-index <id=weight,…>',
    'the index behind the symmetric adjustment, or eiopa (default: the market, as a proxy)',
    equityIndex,
  );
}

export function withSliceFlags(command: Command): Command {
  return withDatasetFlags(withEquityIndexFlag(withMarketFlag(withRangeFlags(command))));
}

export function withServerFlags(command: Command, dataDirHelp: string): Command {
  return withRulesFlag(command)
    .option('--host <host>', 'the address to listen on (default: 127.0.0.1)')
    .option('--port <number>', 'the port; 0 for any (default: 8080)', integerBetween(0, 65_535))
    .option('--data-dir <folder>', dataDirHelp)
    .option(
      '--notify <names>',
      'the receivers to notify (default: all when live, none in a replay)',
      list,
    )
    .option('--kafka <host:port,…>', 'keep the log in Kafka, and take ticks from its topics', list)
    .option('--influx <url>', 'keep the history in InfluxDB, as http://127.0.0.1:8086');
}

export function withRoleFlag(command: Command, names: readonly string[]): Command {
  const roles = (text: string, before: string[] = []): string[] => {
    if (list(text).every((name) => names.includes(name))) return [...before, ...list(text)];
    throw new InvalidArgumentError(`Give one or more of ${names.join(', ')}.`);
  };
  const help = `with --kafka, play only these of ${names.join(', ')} (default: all)`;
  return command.option('--role <names>', help, roles);
}

export function withPlayFlags(command: Command, daysPerSecond: number): Command {
  withServerFlags(command, 'keep the run here, and resume it (default: a temporary folder)');
  return withRoleFlag(command, ['feed', ...ROLE_NAMES])
    .option('--speed <days>', 'trading days a second, or max', speed, daysPerSecond)
    .option('--paused', 'wait after the warm-up, until told to play')
    .option(
      '--ticks-per-day <number>',
      'simulated ticks between closes, for each instrument; 0 for closes only',
      integerBetween(0, 100_000),
      12,
    )
    .option(
      '--seed <number>',
      'the seed of the simulated ticks',
      integerBetween(0, 2 ** 32 - 1),
      1,
    );
}

function speed(text: string): number | 'max' {
  try {
    return text === 'max' ? text : numberBetween(1e-5, 1e6)(text);
  } catch {
    throw new InvalidArgumentError('Give trading days a second, such as 5 or 0.1, or max.');
  }
}
