import Type, { type Static } from 'typebox';
import { count, described, flag, orNull, text } from '../fields.ts';
import { subjectHistorySchema } from '../history.ts';
import { datedReadingSchema, measure, momentSchema, phase } from '../readings.ts';
import { query, response } from './parts.ts';

const subjects = Type.Optional(described(text, 'Subjects, with commas between.'));
const bound = Type.Optional(described(text, 'A date or an ISO time, inclusive.'));

export const readingsQuery = query({
  measure: Type.Optional(described(text, 'Measures, with commas between.')),
  subject: subjects,
});

export const readingsResponse = response('The readings, each with its own moment.', {
  universe: text,
  run: text,
  replay: flag,
  seq: count,
  moment: orNull(momentSchema, 'That of the last event that they take in.'),
  readings: Type.Array(datedReadingSchema),
});
export type ReadingsResponse = Static<typeof readingsResponse>;

export const historyQuery = query({
  measure: described(text, 'The name of the measure.'),
  subject: subjects,
  phase: described(
    Type.Optional(Type.Enum(['close', 'intraday'])),
    'Readings at closes, which is the default, or between them.',
  ),
  from: bound,
  to: bound,
  limit: Type.Optional(
    Type.Integer({
      minimum: 1,
      description: 'The most points for each subject. The newest are kept.',
    }),
  ),
  revision: described(
    Type.Optional(count),
    'Gives the readings as they stood at this revision. By default, the newest.',
  ),
});

export const historyResponse = response('A series for each subject, oldest point first.', {
  universe: text,
  run: text,
  measure,
  phase,
  series: Type.Array(subjectHistorySchema),
});
export type HistoryResponse = Static<typeof historyResponse>;
