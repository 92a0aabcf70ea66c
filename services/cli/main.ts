#!/usr/bin/env node
import { CommanderError } from 'commander';
import { codeOf, Failure, messageOf } from '../platform/errors.ts';
import { createProgram } from './program.ts';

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

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exit(report(error));
}
