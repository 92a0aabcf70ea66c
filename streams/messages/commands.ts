import Type from 'typebox';
import { Compile } from 'typebox/compile';
import { settingsSchema } from '../measures/settings.ts';
import { explain, sentenceOf, shown } from '../schema/explain.ts';
import { ACTION_SCHEMAS, clockSchema } from './actions.ts';
import { message } from './fields.ts';
import { type Command, FEED_SCHEMAS } from './inputs.ts';
import type { Refusal } from './rejects.ts';

const { date, quotes, facts } = FEED_SCHEMAS.close.properties;
const things = Type.Array(Type.Object({}));
const note = Type.Optional(Type.String());
const words = Type.Array(Type.String());

// Commands are checked in full where they are made. This keeps a stray message out of the log.
export const COMMAND_SCHEMAS = {
  universe: message('universe', {
    universe: Type.Object({
      id: Type.String(),
      firms: things,
      otherInstruments: words,
      calendar: Type.Object({ timeZone: Type.String() }),
      measures: words,
      settings: settingsSchema,
    }),
    replay: Type.Boolean(),
    fork: Type.Optional(Type.Object({ alertSeq: Type.Integer() })),
  }),
  rules: message('rules', { rules: things, by: note, token: note, at: note }),
  ...ACTION_SCHEMAS,
  clock: clockSchema,
  warm_up: message('warm_up', {
    date,
    quotes,
    facts,
    backfill: Type.Boolean(),
    published: Type.Boolean(),
  }),
  mark: message('mark', { frame: Type.Integer(), time: Type.Number() }),
} satisfies Record<Command['type'], unknown>;

const VALIDATORS = new Map<unknown, ReturnType<typeof Compile>>(
  Object.entries(COMMAND_SCHEMAS).map(([type, schema]) => [type, Compile(schema)]),
);

export function parseCommand(value: unknown): Command | Refusal {
  const validator = VALIDATORS.get(typeOf(value));
  if (!validator) {
    return { reason: 'malformed', message: `There is no command ${shown(typeOf(value))}.` };
  }
  const problem = validator.Check(value) ? undefined : explain(validator.Type(), value);
  if (problem) return { reason: 'malformed', message: sentenceOf(problem, 'The command') };
  return value as Command;
}

function typeOf(value: unknown): unknown {
  return (value as { type?: unknown } | null | undefined)?.type;
}
