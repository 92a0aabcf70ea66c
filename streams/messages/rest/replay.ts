import Type, { type Static } from 'typebox';
import { closed, count, dateField, described, flag, number, orNull, text } from '../fields.ts';
import { response } from './parts.ts';

const speed = Type.Union([Type.Number({ minimum: 1e-5, maximum: 1e6 }), Type.Literal('max')], {
  description: 'Trading days a second.',
});
export type Speed = Static<typeof speed>;

export const controlSchema = closed({
  action: described(Type.Enum(['play', 'pause', 'step', 'speed', 'jump']), 'What to do.'),
  speed: Type.Optional(speed),
  date: described(Type.Optional(dateField), 'The day to jump to.'),
  event: Type.Optional(
    described(text, "In place of `date`: one of the universe's crises, by name."),
  ),
});
export type ReplayControl = Static<typeof controlSchema>;

export const replayResponse = response("It is `done` once the last day's results are stored.", {
  state: Type.Enum(['warming_up', 'playing', 'paused', 'seeking', 'done']),
  universe: text,
  run: text,
  from: dateField,
  to: dateField,
  date: orNull(dateField, 'The last day that has closed.'),
  speed: Type.Union([number, Type.Literal('max')]),
  ticksPerDay: count,
  seed: number,
  simulatedTicks: described(flag, 'True if there are ticks between closes: those are made up.'),
});
export type ReplayStatus = Static<typeof replayResponse>;
