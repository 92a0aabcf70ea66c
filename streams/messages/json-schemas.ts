import Type, { type TObject, type TSchema } from 'typebox';
import { alertSchema } from './alerts.ts';
import { COMMAND_SCHEMAS } from './commands.ts';
import { EVENT_SCHEMAS, positionSchema } from './events.ts';
import { FORMAT_VERSION } from './fields.ts';
import { FEED_SCHEMAS } from './inputs.ts';
import { batchSchema } from './readings.ts';
import { rejectSchema } from './rejects.ts';

const { price, cds, ...otherInputs } = FEED_SCHEMAS;

/** Adds what `parseInput` sees to by itself: the version, a tick's type, and a price's level. */
const feedSchema = Type.Union([
  { ...asSent(price, 'type'), anyOf: [{ required: ['price'] }, { required: ['bid', 'ask'] }] },
  asSent(cds, 'type'),
  ...Object.values(otherInputs).map((schema) => asSent(schema)),
]);

/** Published without the inner workings of a universe. */
const universe = Type.Object({
  ...COMMAND_SCHEMAS.universe.properties,
  universe: Type.Object(
    {},
    { description: 'The firms, calendar, measures and settings, as the monitor has built them.' },
  ),
});

const commandSchema = Type.Union(Object.values({ ...COMMAND_SCHEMAS, universe }));

// Keys may be added within a format version, so what the monitor writes is left open.
const eventSchema = Type.Union(
  Object.values({ ...EVENT_SCHEMAS, universe }).map(({ properties: { type, ...keys } }) =>
    Type.Object({ type, ...positionSchema.properties, ...keys }),
  ),
);

/** The JSON Schemas in `schemas/`, by file name. */
export const SCHEMA_DOCUMENTS = {
  'feed.json': documentOf('A message of a tick topic, or of POST /api/v1/ticks', feedSchema),
  'command.json': documentOf('A command', commandSchema),
  'event.json': documentOf('An entry of the ordered log, or of the journal', eventSchema),
  'readings.json': documentOf('The readings that one event changed', batchSchema),
  'alert.json': documentOf('An alert, firing or resolved', alertSchema),
  'reject.json': documentOf('A message that was turned down', rejectSchema),
};

function asSent(schema: TObject, optionalKey?: string): object {
  return {
    ...schema,
    required: schema.required.filter((key) => key !== optionalKey),
    properties: { ...schema.properties, version: Type.Literal(FORMAT_VERSION) },
  };
}

function documentOf(title: string, schema: TSchema): object {
  return { $schema: 'http://json-schema.org/draft-07/schema#', title, ...schema };
}
