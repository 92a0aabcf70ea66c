import { Command } from 'commander';
import { readPackage } from '../platform/package-files.ts';
import { COMMANDS } from './commands/index.ts';

const FIRST_STEPS = `
To begin:
  tailwatch demo                       a simulated crisis, in your browser
  tailwatch init us-banks              today's market, with no key
  tailwatch data fetch us-financials   20 US firms, through 2008
  tailwatch replay us-financials --from 2007-06-01 --to 2009-06-30`;

export function createProgram(): Command {
  const { version, description } = readPackage();
  const program = new Command('tailwatch')
    .description(description)
    .version(version)
    .addHelpText('after', FIRST_STEPS)
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();
  for (const register of COMMANDS) register(program);
  return program;
}
