import type { Command } from 'commander';
import type { InitFlags } from '../../clients/sources/init/run-init.ts';
import { list, webAddress, word } from '../flag-values.ts';

const INIT_HELP = `
Presets: us-banks, us-insurers, eu-banks, eu-insurers.
Yahoo needs no key. The others read theirs from TAILWATCH_SOURCE_<NAME>_KEY.

Examples:
  tailwatch init us-banks --contact you@example.com
  tailwatch init swiss --firms UBSG.SW,ZURN.SW,SREN.SW --market ^SSMI`;

export function initCommand(program: Command): void {
  program
    .command('init')
    .description(
      "download ten years of data, and write the configuration that watches today's market",
    )
    .argument('<name>', 'the folder to make: the name of a preset, or a new one with --firms')
    .option('--firms <symbols>', "the source's symbols, with commas between", list)
    .option('--market <symbol>', 'the market index')
    .option('--sector <name>', 'bank, insurer or another word, for those firms', word)
    .option('--source <type>', 'of the prices: any source with history, such as eodhd', 'yahoo')
    .option('--contact <address>', "your e-mail address, for the SEC's balance sheets")
    .option(
      '--url <[source=]address>',
      "replaces a source's address, and leaves out those without one; may be repeated",
      url,
    )
    .addHelpText('after', INIT_HELP)
    .action(async (name: string, flags: InitFlags) => {
      const { runInit } = await import('../../clients/sources/init/run-init.ts');
      await runInit(name, flags);
    });
}

export function sourcesCommand(program: Command): void {
  program
    .command('sources')
    .description('try the sources of market data')
    .command('check')
    .description(
      'ask each source for the history of each symbol, and for a quote; the exit code is 1 if any fails',
    )
    .requiredOption('--config <file>', 'the YAML configuration')
    .action(async ({ config }: { config: string }) => {
      const { runCheck } = await import('../../clients/sources/run-check.ts');
      await runCheck(config);
    });
}

function url(text: string, earlier: Map<string, string> = new Map()): Map<string, string> {
  const [named = '', source = ''] = /^([\w-]+)=/.exec(text) ?? [];
  return earlier.set(source, webAddress(text.slice(named.length)));
}
