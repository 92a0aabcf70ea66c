import Type from 'typebox';
import { dateField as date } from '../fields.ts';
import { count, flag, number, orNull, text, unit } from '../json-schemas/parts.ts';
import { answer, listOf, texts } from './parts.ts';
import { SCOPES } from './scopes.ts';

const optionalText = Type.Optional(text);
const heading = { id: text, name: text, run: text, replay: flag, simulated: flag };

export const healthAnswer = answer('It listens.', { ok: flag });

export const universesAnswer = answer('Each with its current run.', { universes: listOf(heading) });

export const universeAnswer = answer('Its firms include those that have joined by the feed.', {
  ...heading,
  firms: listOf({
    id: text,
    name: text,
    sector: optionalText,
    region: optionalText,
    currency: optionalText,
  }),
  market: optionalText,
  otherInstruments: texts,
  calendar: Type.Object({
    timeZone: text,
    open: text,
    close: text,
    weekdays: Type.Array(count),
    exchange: optionalText,
    holidays: Type.Optional(Type.Array(date)),
    halfDays: Type.Optional(listOf({ date, close: text })),
  }),
  moneyUnit: optionalText,
  currency: optionalText,
  inputs: texts,
  crises: listOf({ name: text, from: date, to: date }),
  measures: texts,
  settings: Type.Record(text, Type.Unknown(), { description: 'As in the configuration.' }),
});

export const measuresAnswer = answer('Every measure, whether this monitor computes it or not.', {
  measures: listOf({
    name: text,
    label: text,
    meaning: text,
    unit,
    scopes: texts,
    inputs: texts,
    pace: Type.Enum(['tick', 'close', 'week']),
    total: Type.Optional(Type.Enum(['sum', 'mean'])),
    optIn: Type.Optional(flag),
  }),
});

export const replayAnswer = answer("It is `done` once the last day's results are stored.", {
  state: Type.Enum(['warming_up', 'playing', 'paused', 'seeking', 'done']),
  universe: text,
  run: text,
  from: date,
  to: date,
  date: orNull(date, 'The last day that has closed.'),
  speed: Type.Union([number, Type.Literal('max')]),
  ticksPerDay: count,
  seed: number,
  simulatedTicks: flag,
});

export const sessionAnswer = answer('The caller, from now on.', {
  tokensRequired: flag,
  name: orNull(text, "The token's name."),
  scopes: Type.Array(Type.Enum([...SCOPES])),
});

export const readinessAnswer = answer('How its dependencies and universes stand.', {
  ready: flag,
  missing: texts,
  dependencies: Type.Record(text, text, { description: 'For each, `ok` or why it fails.' }),
  stopped: listOf({ universe: text, cause: text }),
});

export const metricsAnswer = {
  description: "In Prometheus's text format.",
  content: { 'text/plain': { schema: text } },
};
