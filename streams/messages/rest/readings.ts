import Type from 'typebox';
import {
  count,
  coverage,
  flag,
  moment,
  number,
  orNull,
  outcome,
  phase,
  text,
  time,
} from '../json-schemas/parts.ts';
import { answer, listOf } from './parts.ts';

export const readingsAnswer = answer('The readings, each with its own moment.', {
  universe: text,
  run: text,
  replay: flag,
  seq: count,
  moment: orNull(Type.Object(moment), 'That of the last event that they take in.'),
  readings: listOf({
    measure: text,
    subject: text,
    ...outcome,
    coverage: Type.Optional(coverage),
    ...moment,
  }),
});

export const historyAnswer = answer('A series for each subject, oldest point first.', {
  universe: text,
  run: text,
  measure: text,
  phase,
  series: listOf({
    subject: text,
    points: listOf({ time, ...outcome, revision: count, simulated: flag }),
  }),
});

export const whatIfAnswer = answer("Each status is the shocked value's.", {
  moment: Type.Object(moment),
  readings: listOf({
    measure: text,
    subject: text,
    live: orNull(number),
    shocked: orNull(number),
    status: outcome.status,
    standardError: outcome.standardError,
  }),
});

export const modelAnswer = Type.Unknown({ description: 'Each model has a shape of its own.' });
