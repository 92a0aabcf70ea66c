import Type, { type Static } from 'typebox';
import { flag, listOf, text, texts } from '../fields.ts';
import { unit } from '../readings.ts';
import { universeSchema } from '../universe.ts';
import { response } from './parts.ts';

const run = { run: text, replay: flag };

export const universesResponse = response('Each with its current run.', {
  universes: listOf({ id: text, name: text, ...run, simulated: flag }),
});
export type UniversesResponse = Static<typeof universesResponse>;

export const universeResponse = response('Its firms include those that have joined by the feed.', {
  ...universeSchema.properties,
  ...run,
});
export type UniverseResponse = Static<typeof universeResponse>;

export const measuresResponse = response(
  'Every measure, whether this monitor computes it or not.',
  {
    measures: listOf({
      name: text,
      label: text,
      meaning: text,
      unit,
      scopes: texts,
      inputs: texts,
      pace: Type.Enum(['tick', 'close', 'week']),
      total: Type.Optional(Type.Enum(['sum', 'mean', 'rank'])),
      wording: Type.Optional(Type.Union([text, texts])),
      data: Type.Optional(Type.Enum(['live', 'live_or_replay'])),
      optIn: Type.Optional(flag),
      onlyWithout: Type.Optional(text),
    }),
  },
);
