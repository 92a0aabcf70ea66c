import { type Argument, Command, type Option } from 'commander';
import { withDatasetFlags } from '../../services/cli/dataset-flags.ts';
import { createProgram } from '../../services/cli/program.ts';
import { withReadingFlags } from '../../services/cli/reading-flags.ts';
import {
  bullets,
  code,
  eitherOf,
  escaped,
  fenced,
  linkTo,
  type Page,
  sentence,
  table,
} from './markdown.ts';

const FILE_FLAGS = withReadingFlags(new Command()).options;
const DATASET_FLAGS = withDatasetFlags(new Command()).options.filter(
  (flag) => !isAmong(FILE_FLAGS, flag),
);

/** Many commands take these, so they are listed once. */
const SHARED = [
  {
    heading: 'Flags for reading files',
    text: 'Tailwatch works out the layout of a [file](files.md) by itself. You need these flags only when it says that a file is unclear.',
    flags: FILE_FLAGS,
  },
  {
    heading: 'Flags for reading datasets',
    text: 'These say what the numbers in your files mean, where Tailwatch cannot tell.',
    flags: DATASET_FLAGS,
  },
];

export const commandsPage: Page = {
  path: 'docs/reference/commands.md',
  title: 'Commands',
  source: 'the definitions in `services/cli/`',
  blocks() {
    const { commands } = createProgram();
    return [
      'Every command takes `--help`, and `tailwatch --version` prints the version. An argument in `<angle brackets>` is required, and one in `[square brackets]` is optional. Variables and exit codes are in [environment](environment.md).',
      table(
        ['Command', 'What it does'],
        commands.map((each) => [
          linkTo(nameOf(each), code(each.name())),
          sentence(each.description()),
        ]),
      ),
      ...commands.flatMap((command) => blocksOf(command, '##')),
      ...SHARED.flatMap(({ heading, text, flags }) => [
        `## ${heading}`,
        text,
        bullets(flags.map(flagItem)),
      ]),
    ];
  },
};

function blocksOf(command: Command, level: string): string[] {
  const { options, registeredArguments, commands } = command;
  const shared = SHARED.filter(({ flags }) => flags.every((flag) => isAmong(options, flag)));
  const own = options.filter((flag) => !shared.some(({ flags }) => isAmong(flags, flag)));
  const links = shared.map(({ heading }) => linkTo(heading, heading.toLowerCase()));
  const usage = [nameOf(command), ...registeredArguments.map(termOf)].join(' ');
  const notes = notesOf(command);
  return [
    `${level} ${nameOf(command)}`,
    sentence(command.description()) + (registeredArguments.length ? ` Usage: ${code(usage)}` : ''),
    bullets([...registeredArguments.map(argumentItem), ...own.map(flagItem)]),
    links.length > 0 ? `It also takes the ${links.join(' and the ')}.` : '',
    notes && fenced('text', notes),
    ...commands.flatMap((child) => blocksOf(child, `${level}#`)),
  ];
}

function isAmong(options: readonly Option[], { flags, description }: Option): boolean {
  return options.some((other) => other.flags === flags && other.description === description);
}

function nameOf(command: Command): string {
  return command.parent ? `${nameOf(command.parent)} ${command.name()}` : command.name();
}

function termOf(argument: Argument): string {
  const name = argument.name() + (argument.variadic ? '...' : '');
  return argument.required ? `<${name}>` : `[${name}]`;
}

function argumentItem(argument: Argument): string {
  return `${code(termOf(argument))}: ${meaningOf(argument)}`;
}

function flagItem(flag: Option): string {
  return `${code(flag.flags)}: ${meaningOf(flag)}${flag.mandatory ? ' Required.' : ''}`;
}

function meaningOf(given: Argument | Option): string {
  const usual: unknown = given.defaultValue;
  const isShown = typeof usual === 'string' || typeof usual === 'number';
  return [
    `${escaped(given.description)}.`,
    given.argChoices && `One of ${eitherOf(given.argChoices.map(code))}.`,
    isShown && `Default: ${code(String(usual))}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** What `--help` prints after the flags. Commander gives it out only by printing it. */
function notesOf(command: Command): string {
  let help = '';
  command.configureOutput({ writeOut: (text) => (help += text), getOutHasColors: () => false });
  command.outputHelp();
  return help.slice(command.helpInformation().length).trim();
}
