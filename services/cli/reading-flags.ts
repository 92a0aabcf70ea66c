import { type Command, InvalidArgumentError, Option } from 'commander';

export const READING_HEADING = 'Reading files (needed only where a file is unclear):';

const NAMED_SEPARATORS = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['space', ' '],
]);

/** Adds the flags behind ReadOptions, for any command that reads a user's file. */
export function withReadingFlags(command: Command): Command {
  const flags = [
    new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']),
    new Option('--date-order <order>', 'how 01/02/03 reads').choices(['dmy', 'mdy', 'ymd']),
    new Option('--separator <mark>', 'what parts the cells: one character, tab or space').argParser(
      separator,
    ),
    new Option('--encoding <name>', 'a code page, such as windows-1250').argParser(encoding),
    new Option('--sheet <name>', 'the only sheet of a workbook to read'),
    new Option('--time-zone <name>', 'where the market is, as Europe/Paris').argParser(timeZone),
  ];
  for (const flag of flags) command.addOption(flag.helpGroup(READING_HEADING));
  return command;
}

function separator(text: string): string {
  const mark = NAMED_SEPARATORS.get(text) ?? text;
  if (/^[^"\r\n]$/.test(mark)) return mark;
  throw new InvalidArgumentError('Give one character, or the word tab or space.');
}

function encoding(text: string): string {
  try {
    return new TextDecoder(text).encoding;
  } catch {
    throw new InvalidArgumentError('Give a name such as utf-8, windows-1252 or shift_jis.');
  }
}

function timeZone(text: string): string {
  try {
    new Intl.DateTimeFormat('en', { timeZone: text });
    return text;
  } catch {
    throw new InvalidArgumentError('Give an IANA name, such as America/New_York.');
  }
}
