#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { codeOf, Failure, messageOf } from '../platform/errors.ts';
import { readPackage } from '../platform/package-files.ts';
import { COMMANDS } from './commands/index.ts';

const FIRST_STEPS = `
To begin:
  tailwatch demo                       a simulated crisis, in your browser
  tailwatch init us-banks              today's market, with no key
  tailwatch data fetch us-financials   20 US firms, through 2008
  tailwatch replay us-financials --from 2007-06-01 --to 2009-06-30`;

function report(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (process.env.TAILWATCH_DEBUG) console.error(error);
  const hint = error instanceof Failure ? '' : ' (set TAILWATCH_DEBUG=1 for details)';
  console.error(`tailwatch: ${messageOf(error)}${hint}`);
  return error instanceof Failure ? error.exitCode : 1;
}

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? 0 : report(error)));

const { version, description } = readPackage();
const program = new Command('tailwatch')
  .description(description)
  .version(version)
  .addHelpText('after', FIRST_STEPS)
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();
for (const register of COMMANDS) register(program);

try {
  await program.parseAsync();
} catch (error) {
  process.exit(report(error));
}
