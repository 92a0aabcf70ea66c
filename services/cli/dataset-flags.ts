import { type Command, InvalidArgumentError, Option } from 'commander';
import { EXCHANGE_CODES } from '../../streams/messages/exchanges.ts';
import { type Content, CONTENTS } from '../data/datasets/import/options.ts';
import { numberBetween } from './flag-values.ts';
import { READING_HEADING, withReadingFlags } from './reading-flags.ts';

const UNITS = ['bp', 'percent', 'fraction'];

/** The flags behind ImportOptions, which include those behind ReadOptions. */
export function withDatasetFlags(command: Command): Command {
  const flags = [
    new Option(
      '--holds <[file=]content>',
      `what a file or sheet holds: ${CONTENTS.join(', ')}; may be repeated`,
    ).argParser(holds),
    new Option('--rename <old=new>', 'give an instrument another id; may be repeated').argParser(
      rename,
    ),
    new Option('--spread-unit <unit>', 'the unit of CDS spreads').choices(UNITS),
    new Option('--rate-unit <unit>', 'the unit of the risk-free rate').choices(UNITS),
    new Option(
      '--rate <fraction>',
      'the risk-free rate where the data has none, as 0.02 for 2%',
    ).argParser(numberBetween(-0.2, 0.25)),
    new Option('--return-unit <unit>', 'the unit of returns').choices(UNITS),
    new Option('--returns <kind>', 'how returns compound').choices(['simple', 'log']),
    new Option('--duplicates <keep>', 'which to keep of two values for a date').choices([
      'first',
      'last',
    ]),
    new Option('--rows-as-days', 'take weekly or monthly rows as trading days'),
    new Option('--every-weekday', 'make each Monday to Friday a day, carrying values over gaps'),
    new Option('--currency <code>', 'keep only the amounts in this currency').argParser((code) =>
      code.toUpperCase(),
    ),
    new Option(
      '--capitalisation-scale <factor>',
      "multiply capitalisations by this, into the balance sheets' unit",
    ).argParser(numberBetween(1e-12, 1e12)),
    new Option('--exchange <code>', 'the exchange whose hours and holidays apply').choices(
      EXCHANGE_CODES,
    ),
    new Option('--hours <open-close>', 'local trading hours, as 09:00-17:30').argParser(hours),
  ];
  withReadingFlags(command);
  for (const flag of flags) command.addOption(flag.helpGroup(READING_HEADING));
  return command;
}

function holds(text: string, earlier: Map<string, Content> = new Map()): Map<string, Content> {
  const at = text.lastIndexOf('=');
  const content = CONTENTS.find((known) => known === text.slice(at + 1));
  if (content) return earlier.set(text.slice(0, Math.max(at, 0)), content);
  throw new InvalidArgumentError(`End it with one of ${CONTENTS.join(', ')}.`);
}

function rename(text: string, earlier: Map<string, string> = new Map()): Map<string, string> {
  const at = text.lastIndexOf('=');
  if (at > 0 && at < text.length - 1) return earlier.set(text.slice(0, at), text.slice(at + 1));
  throw new InvalidArgumentError('Give the name in the file and the id, as "Allianz SE=ALV".');
}

function hours(text: string): { open: string; close: string } {
  const [open, close] = text.split('-');
  if (/^\d\d:[0-5]\d-\d\d:[0-5]\d$/.test(text) && open < close && close <= '24:00')
    return { open, close };
  throw new InvalidArgumentError('Give the open and a later close, as 09:00-17:30.');
}
