import Type, { type Static } from 'typebox';
import type { MeasureName } from '../measures/catalogue.ts';
import { UNITS } from '../measures/measure.ts';
import {
  count,
  dateField,
  described,
  flag,
  FORMAT_VERSION,
  number,
  orNull,
  text,
  time,
} from './fields.ts';
import { type Absence, ABSENCES, CAVEATS, type Status } from './statuses.ts';

// Measures may be added within a format version, so the schema takes any name.
export const measure = Type.Unsafe<MeasureName>(
  described(text, 'A name from `tailwatch measures`.'),
);
export const subject = described(
  text,
  "`system`, a firm's id, a group (`sector:bank`) or a pair (`AIG/MET`).",
);
export const unit = Type.Enum([...UNITS], {
  description: 'How to show the values, which are plain fractions and amounts.',
});
export const absence = Type.Enum(Object.keys(ABSENCES) as Absence[]);
export const status = Type.Enum(['ok', ...Object.keys(CAVEATS), ...absence.enum] as Status[]);

export const phase = Type.Enum(['intraday', 'close']);
export type Phase = Static<typeof phase>;

const coverage = Type.Object(
  {
    firms: described(count, 'The firms that are counted.'),
    of: described(count, 'The firms that should be: all members that have not left.'),
    liabilityShare: Type.Optional(
      described(number, "The counted firms' share of the members' known liabilities."),
    ),
  },
  { description: 'What an aggregate stands on.' },
);
export type Coverage = Static<typeof coverage>;

export const outcome = {
  value: orNull(number, 'If null, see the status.'),
  status,
  standardError: Type.Optional(number),
};

const reading = Type.Object({ measure, subject, ...outcome, coverage: Type.Optional(coverage) });
export type Reading = Static<typeof reading>;

/** Where in a run a reading was taken. */
export const momentSchema = Type.Object({
  time: described(time, 'Event time.'),
  date: described(dateField, 'The trading day.'),
  phase,
  revision: described(count, '0, until a correction has the day computed again.'),
  simulated: described(flag, 'True if the quotes behind it are made up.'),
});
export type Moment = Static<typeof momentSchema>;

export const datedReadingSchema = Type.Object({
  ...reading.properties,
  ...momentSchema.properties,
});
export type DatedReading = Static<typeof datedReadingSchema>;

/** What batches and alerts begin with. */
export const heading = {
  version: Type.Integer({ const: FORMAT_VERSION }),
  seq: Type.Integer({ minimum: 1, description: 'Rises by one from message to message.' }),
  universe: text,
  run: text,
  replay: flag,
};

/** The readings that one event changed. A close's batch holds every reading. */
export const batchSchema = Type.Object({
  type: Type.Literal('readings'),
  ...heading,
  ...momentSchema.properties,
  readings: Type.Array(reading),
});
export type ReadingBatch = Static<typeof batchSchema>;

export interface ReadingFilter {
  measures?: readonly string[];
  subjects?: readonly string[];
}
